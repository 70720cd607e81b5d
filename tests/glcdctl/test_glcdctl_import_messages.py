# SPDX-License-Identifier: GPL-2.0-only
"""What glcdctl import warns of, leaves out and refuses."""

import re

from tests.shared import glcdctl
from tests.shared.init_code import (MADE_UP, PCD8544, REAL, SSD1306,
                                    is_refusal, run_all, warns_just)


def test_warnings_of_known_code():
    rows = [(code.chip, code.lines(), code) for code in REAL + MADE_UP]
    for (_, _, code), result in run_all(rows):
        assert warns_just(result, code.warns), (str(code), result)


def on_tls8204(rows):
    """Most rows are about the reader, so any chip will do."""
    return [("tls8204", *row) for row in rows]


TABLE = "u8 t[] = { 0x21, 0x14, 0xc0, 0xc8 };\n"
START = "int v = 0xc0; cmd(0x21); cmd(0x14);\n"

# What is printed or warned of, and after "!" what is not
REMARKS = on_tls8204([
    ("def on():\n cmd(0x21)\ndef bias():\n cmd(0x14)",
     "warning: this is Python, whose functions are all read"),
    ("cmd(0x21); cmd(0x14);\ncontrast(60);",
     r"warning: line 2: contrast\(\) is left out"),
    ("void init() { cmd(0x21); cmd(0x14); }\n"
     "void contrast(int c) { cmd(0x80 | c); }",
     r"warning: line 2: the init code does not call contrast\(\)"),
    ("void init() { cmd(0x21); cmd(0x14); }\n"
     "void contrast(int c) { cmd(0x80 | c); } init(); contrast(64);",
     "microvolt=8670000", "!warning"),
    ('gamma = "50";\ninit = <0x1000021 0x1000014>;', "1: gamma"),
    ("u8 t[] = { 0xc8 };\ncmd(0x21); run(t); cmd(0x14);",
     r"line 1: t\[\]: nothing shows"),
    (TABLE + "write(&t[0], 3);",
     r"warning: line 2: all 4 values of t\[\] are read, .* only 3"),
    ("u8 f[84]; cmd(0x21); cmd(0x14); data(f, 84);", "ratio=7"),
    ("#define END 0xff\nu8 t[] = { 0x21, 0x14, 0xc8, END };",
     "microvolt=8910000", "!warning"),
    ("int v = 64; void f() { int v; v = 3; cmd(0x14); }\n"
     "cmd(0x21); f(); cmd(0x80 | v);", "microvolt=8670000"),
    ("void set_vop_reg(int v) { cmd(0x80 | v); }\n"
     "cmd(0x21); cmd(0x14); set_vop_reg(64);", "microvolt=8670000"),
    ("void analog(int v) { cmd(0x80 | v); }\n"
     "cmd(0x21); cmd(0x14); analog(64);", r"warning: line 2: analog\(\) is"),
    ("DC = 0; spi(0x21); spi(0x14);\nif (x) DC = 1; spi(0xc8);",
     "warning: line 2: D/C goes high"),
    *((f"{low}; spi(0x21); spi(0x14);\n{high}; spi(0xc8);",
       "warning: line 2: a pin that may be D/C goes high")
      for low, high in (("digitalWrite(9, LOW)", "digitalWrite(9, HIGH)"),
                        ("PORTB &= ~(1 << PB1)", "PORTB |= 1 << PB1"))),
    ("spi(0x21); spi(0x14);\ndigitalWrite(DC, HIGH); spi(0xc8);",
     "warning: line 2: D/C goes high"),
    ("DC = 1; spi(0x21); DC_HIGH(); DC_LOW(); spi(20); spi(0xc8);",
     "!warning"),
    ("#define V(x) (0x80 | x)\n#define W(x) V((x) * 2)\n"
     "void f(int x) { cmd(x * 2); } cmd(0x21); f(9 + 1); cmd(W(30 + 2));",
     "microvolt=8670000", "!warning"),
    (TABLE + "write(t, sizeof(t) - 1);", "line 2: .* only 3"),
    *((TABLE + loop, r"warning: line 2: all of t\[\] is read")
      for loop in ("for (i = 0; i < 3; i++) cmd(t[i]);",
                   "for (i = 1; i < 4; i++) cmd(t[i]);",
                   "for (i = 0; i < 4; i += 2) cmd(t[i]);",
                   "for (i = 0; i < sizeof(t) - 1; i++) cmd(t[i]);",
                   "for (i = 0; i < COUNT; i++) cmd(t[i]);",
                   "for (i = 0; i < 4; i++) cmd(t[i] | 1);",
                   "for (i = 0; i < 4; i++) cmd(t[n]);",
                   "for (i = 0; i < 4; i++) { cmd(t[i]); delay(t[++i]); }",
                   "while (t[i] != 0xc8) cmd(t[i++]);")),
    *((f"#define N (sizeof(t) / sizeof(t[0]))\n{TABLE}"
       f"for ({head}) cmd(t[i]);", "microvolt=8910000", "!warning")
      for head in ("int i = 0; i < 4; ++i", "i = 0; i <= 3; i++",
                   "i = 0; i < N; i++", "i = 0; i < ARRAY_SIZE(t); i++")),
    *((START + code, f'warning: line 2: this "{word}" is not')
      for word, code in (
          ("goto", "goto on; cmd(0xc8); on: cmd(0x20);"),
          ("break", "do { if (old) break; cmd(0xc8); } while (0);"),
          ("continue", "do { continue; cmd(0xc8); } while (0);"),
          ("return", "if (old) return 0; cmd(0xc8);"),
          ("return", "switch (n) { case 1: break; case 2: return; } cmd(v);"),
          ("return", "void f() { if (old) return; v = 0xc8; } f(); cmd(v);"))),
    (TABLE + "for (i = 0; i < 4; i++) { cmd(t[i]); if (x) break; }",
     'warning: line 2: this "break" is not'),
    (START + "void f() { if (x) return; } f(); if (x) goto fail;"
     "while (1) if (x) break; switch (n) { case 1: break; } if (x) return ret;"
     "cmd(v); if (x) return;", "microvolt=8670000", "!warning"),
    *((f"{TABLE}{code} write(t, 4);", r"warning: line 2: t\[\] may be changed")
      for code in ("u8 *p = t; p[3] = 0x90;", "p = &t[3]; *p = 0x90;",
                   "memcpy(t + 3, saved, 1);",
                   "void f(u8 *p) { p[3] = 0x90; } f(t);")),
    (TABLE + "void f(u8 *t, int n) { write(t, n); }"
     "n = sizeof(t); printf(s, sizeof t, t[0]); f(t, 4);", "!warning"),
    *((START + code,
       "warning: line 2: a write through a pointer or a register")
      for code in ("*(volatile u8 *)0x6000 = 0xc8;", "LCD->REG = 0xc8;",
                   "(*lcd->cmd)(0xc8);", "SPDR = 0xc8;", "P1 = 0xc8;",
                   "LCD_CMD = 0xc8;\n#define LCD_CMD *p")),
    *((f"{above}\n{START}{code}", "microvolt=8670000", "!warning")
      for above, code in (
          ("", "CHECK(dev, ret = lcd.cmd(v));"), ("", "assert(!cmd(v));"),
          ("", "n = 3 & v; vTaskDelay(TICKS(100)); cmd(v);"),
          ("#define DEBUG(x)", "cmd(v); DEBUG(cmd(0xc8));"),
          ("#define VOP cmd(v)", "if (0) cmd(0xc8); else VOP;"),
          ("#define VOP { cmd(v); }", "VOP"),
          ("#define LEAVE() return",
           "void f() { cmd(v);LEAVE(); cmd(0xc8); } f();"),
          ('"""Do not\ncmd(0xff)\n"""', "cmd(v);"))),
    *((START + code, r"warning: line 2: \w+\(\) is left out")
      for code in ("set_contrast(level);", "LcdSetBias();")),
    *((START + code, f"warning: line 2: {pattern}")
      for code, pattern in (
          ("u8 t[] = { 0x20, 100, 0x0c }; write(t);", "the decimal 100"),
          ("u8 t[] = { 0xc8, 0x20 }; write(t, n);", "all 2 .* that n is"),
          ("u8 t[] = { 0xc8 }; run(t);", r"t\[\]: nothing shows"),
          ("if (wide) turn(1);", r"turn\(\) is left out"),
          ("void put_cmd(u8 b) { spi(b | 0x80); } put_cmd(4);",
           r"put_cmd\(\) changes b"),
          ("void pin_level(int n) { cmd(n); } pin_level(0xc8);",
           r"pin_level\(\) is left out for its name"),
          ("void f() { cmd(0xc8, ENABLE); } f();", ".* for its arguments"),
          ("run((u8[]){ 0xc8 });", ".* for its arguments"),
          ("while (n--) cmd(*p++);", "this loop sends from memory"),
          ("void contrast(int c) { cmd(c); } for (;;) contrast(0xc8);",
           r"contrast\(\) is in a loop"))),
]) + [
    ("tls8204", "21 C8 14\nC0\n20 0C 80", r"# +line 1: C8 .*again in line 2",
     r"# +line 3: 80 \(column address\): the driver sees"),
    ("tls8204", "21 C8 14 02 C4 01 C0 03", "warning: .*02 .*FUSE",
     "warning: .*C4 .*FUSE", "warning: .*01 C0 .*FUSE", "microvolt=8910000"),
    ("tls8204", "21 C8 20", "warning: .*BR strap", "!microvolt"),
    ("tls8204", "21 FF 14 20 05", "10.56 V is over", "!microvolt"),
    ("tls8204", "21 04 14 22 0C 23 C0 22", PCD8544, "sets no voltage"),
    # Too little voltage does no harm.
    ("pcd8544", "21 80", "microvolt=3060000", "!warning"),
    ("pcd8544", "21 D0 07", "7.86 V is over the limit of 7.25 V"),
    ("tls8103", "C0 5E 01", "17.60 V is within 5%", "bias-ratio=6"),
    ("tls8103", "C0 69 01", "18.04 V is over", "!microvolt"),
    ("tls8103", "C0 04 01 01 C3 00", "undone by the reset", "!microvolt"),
    ("tls8103", "C0 04 01 C7 70", "warning: .*C7 70"),
    ("tls8103", "2A 02 81 2A 10 20", "width=128,x-offset=2"),
    ("ssd1852", "27 81 36 83", "14.47 V is within 5%", "warning: .*83 .*FUSE"),
    ("ssd1852", "24 82 03", "warning: .*82 03 .*FUSE"),
    ("ssd1852", "24 2B 65", "warning: .*Add external-vcc", "!booster-ratio"),
    ("ssd1852", "24 4C 06", "8 lines divide the 128", "!inversion-lines"),
    ("ssd1852", "24 4C 05 E4", "!inversion-lines"),
    ("ssd1301", "AE D5 80 A8 3F 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 40 AF",
     SSD1306, "brightness=207", "!full-current", "!precharge-step"),
    ("ssd1315", "A8 2F 8D 95", "dtoverlay=ssd1306-glcd,", "x-offset=32",
     "warning: .*runs the pump at 7.5 V"),
    ("ssd1306", "A8 3F", "warning: .*not start the charge", "!external-vcc"),
    ("ssd1305", "A8 3F D3 20 C8", "warning: .*wraps", "height=32", "!y-off"),
    ("st7565", "27 81 3F", "13.65 V is over the limit", "!microvolt", "!step"),
    ("st7565", "25 81 18 F8 01", "warning: .*F8 01 .*absolute maximum"),
    ("st7567", "25 81 18 FF 27 FE", "step=5", "warning: .*27 .extended"),
    ("ssd1306", "8D 14 21 10 17", "width=128"),
    ("ssd1322", "A0=16,11 CA=3F 15=18,57", "width=256,x-offset=128"),
    ("ssd1327", "B1=FF", "warning: .*outlast", "precharge-clocks=7"),
    ("hd66766", "R04=0770", "absolute maximum"),
    ("s1d19600", "71 0F 4D 14 14\n42 A5\n45 00 00 A5 A5\n13 A5",
     "warning: line 2: 42 .*FUSE", "warning: line 3: 45 .*FUSE"),
    ("s1d19600", "#define X_END 255\nu8 t[] = { 0x91, 0, 99, 0, X_END };",
     "width=256"),
    ("s1d19600", "61 5E 04 00 00", "warning: .*Add external-vout"),
    # A relative, with the same opcodes but other fields
    ("s1d19600", "91 01 3F 77 A5 71 15 0D 0B 0B 61 00 55 D0 A5 25 02 A5 A5 A5",
     "warning: .*71 15 .*another", "!microvolt", "!grounded", "!width"),
]


def test_remarks():
    for (_, text, *patterns), result in run_all(REMARKS):
        assert result.status == 0, (text, result)
        for pattern in patterns:
            if pattern == "!warning":
                assert not result.errors, (text, result)
            elif pattern.startswith("!"):
                line = glcdctl.overlay_line(result.output)
                assert pattern[1:] not in line, (text, pattern, line)
            else:
                assert re.search(pattern, result.output + result.errors), (
                    text, pattern, result)


GAMMA = " 10" * 16
BAD = on_tls8204([
    ("", "found no commands"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
    ("21 C8".encode("utf-16")[:-1], "middle of a character"),
    (b" " * (4 << 20) + b"21", "limit of 4 MiB"),
    ("21\nC8 contrast", 'line 2: "contrast" is not a hex byte'),
    ("33, 20, 32, 12", "line 1: is 33 hex or decimal"),
    ("0x21\n20", "line 2: is 20 hex or decimal"),
    ("0x21, 020", "is 020 hex"),
    ("20 0C\n21 1C8", "line 2: 0x1c8 does not fit in a byte"),
    ("20 08", "none of the 2 commands makes a setting"),
    ("cmd(0x21);\ncmd(0xС8);", "line 2: .* not ASCII"),
    ("cmd(0x21);\n/* cmd(0xc8);", "line 2: this comment has no"),
    ("u8 a[] = {\n0x21, 0xc8,", "line 1: .* cut short"),
    ("init = <0x1000021 0x10000c", "cut short"),
    ("cmd(0x21);\ncmd(0x80 | level);", "line 2: level .*-D level="),
    ("cmd(0x21); cmd(1 / 0);", 'value at "/"'),
    ("#define A 1\n#define A 2\ncmd(A);", "line 3: A has no one"),
    ("#define A 1 + 2\ncmd(A * 3);", 'line 2: .* at "A"'),
    ("#define A A\ncmd(A);", "line 2: .* past the limit of 200"),
    ("int v = 1; if (x) v = 2;\ncmd(v);", "line 2: v has no one"),
    ("int v = 1; load(&v);\ncmd(v);", "line 2: v has no one"),
    ("#ifdef OLD\ncmd(0x21);\n#endif", "line 2: .* in line 1"),
    ("if (old)\n\tcmd(0x21);", "line 2: .* in line 1"),
    ("#if 1\ncmd(0x21);", "line 1: this #if has no #endif"),
    ("a(0x21);\nb(100);", r"line 2: cannot tell what b\(\) does"),
    ("cmd(0x21);\nuart_write(0x80);", r"line 2: .* uart_write\("),
    ("{ 4, 0x21, 0xc8, 0x14, 0x20 }", "is 04 a length"),
    ("void init_a() { cmd(0x21); }\nvoid init_b() { cmd(0x20); }",
     "line 1: is init_a the init code, or init_b in line 2.*--entry"),
    ("cmd(0x21); p" + "->cmd" * 5000 + ";", "limit of 8000000 steps"),
    ("void f() { f(); cmd(0x21); } f();", "calls itself"),
    *(("cmd(" + "(" * depth + "1" + ")" * (depth + 1),
       "line 1: .* nested past the limit of 200") for depth in (199, 300)),
    ("".join(f"u8 a{n + 1}[] = {{ write(a{n}), write(a{n}) }};"
             for n in range(40))
     + "u8 a0[] = { " + "0x21, " * 50 + "}; write(a40);", "250000 values"),
    *((f"{byte} v = 255; v = v + 2;\ncmd(v >> 1);", "line 2: v has no")
      for byte in ("u8", "unsigned char")),
    ("spi-1: 21\nspi-1: C8\nspi-1: 21 C8", "line 3: this repeats"),
    ("Time [s],Packet ID,MOSI,MISO\n#N/A,0,#N/A,", '2: "#N/A" is'),
    ("21,,C8", "line 1: a cell is empty"),
    ("21,#N/A,C8", "line 1: a cell has a spreadsheet's error"),
    ("12:30 21 C8", '":" is not a hex byte'),
    (r"\x21\xc", r"as \\x and two digits"),
    (r'"\x21 \xc8"', r"as \\x and two digits"),
    ("def init(self):\n if self.old:\n  cmd(0x21)", "is Python"),
    ("class Lcd { int v = 0xc0; Lcd(int c) : v(c) {}\n"
     "void init() { cmd(v); } };", "line 2: v has no one"),
    ("Cfg c = { .v = 0xc0 };\ncmd(c.v);", "line 2: v .* -D v="),
    ("void init(int a) { cmd(4); }\nvoid init(char a) { cmd(5); }",
     r"line 2: a second init\(\)"),
    ("Time [s],Packet ID,MOSI,MISO\n0.1,0,!,'0'", "hexadecimal"),
    ("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x2", "line 2: this row"),
    ("Time [s],Channel 0\n0.1,1", "no decoded SPI or I2C"),
    ("spi-1: 21\nspi-2: C8", "line 2: .* not from the decoder"),
    ("i2c-1: Address write: 3C", "I2C, which this chip does not"),
    ("init = <0x1000021\n0xc8>;", "line 2: is C8 a command"),
    ("init = <0x2000005 0x21>;", "needs a command or a delay"),
    ("command 0x21\nsleep 5", 'line 2: expected "command"'),
    ("u8 t[] = { write(t) };", "calls itself"),
    ("u8 t[] = { 1, 0x21 };\nwrite(&t[1], 1);", 'line 2: .*"t"'),
    ("u8 t[] = { 1, 0x21 };\nwrite(t + 1, 1);", 'line 2: .*"t"'),
    ("#define DLY 0xfe\nu8 t[] = { 0x21, 0x14, DLY, 200 };",
     "line 2: is DLY a mark"),
    ("0x21, 0x14, B0", "is B0 hex"),
    ("T t[] = { {0x21, 0},\n{0xc8, 0}, {0x14, 200} };",
     "line 1: is 00 a delay"),
    ("#define V(x) (x * 2)\ncmd(V(60 + 4));", 'line 2: .* at "V"'),
    ("#define V(x) cmd(255 - x)\nV(9 - 4);", "line 1: x has no"),
    ("#define N 1 | 2\n#define A(x) (~x)\n#define B(y) A(y)\n"
     "cmd(B(N));", 'line 4: .* at "B"'),
    *((text, 'line 2: does ";" start a comment') for text in (
        "21 14\nC8 ; 90\n20", "21 14 C8\n; E0\n20", "21 14\nC8; 90\n20")),
    ("\n0080 21 14 C8", "line 2: is the first column an address"),
    *((text, "line 1: is the first column") for text in (
        "00 21 14 C8 20\n04 0C", "0080 21\n0081 14", "1 21\n2 14\n3 C8")),
    (TABLE + "cmd(*t);", 'line 2: .*"t"'),
    *((f"{START}{code} cmd(v);", "line 2: v has no one")
      for code in ("int *p = &v; v = 0xc1; *p = 0xc8;", "delay(v++);",
                   "f(1, v += 8);", "load((u8 *)&v);")),
    (TABLE + "*t = 0x20; write(t, 4);", "line 2: t has no one"),
    (START + "check(old && cmd(v));", "line 2: .* in line 2"),
    ("#ifdef OLD\n#define ON cmd(0xc8)\n#endif\ncmd(0x21); ON;",
     "line 4: ON has no one definition"),
    ("cmd(0x21, 0);\ncmd(0xc8, 200);", "line 1: is 00 a delay"),
    ("#define ON cmd(0xc8)\nswitch (n) { case 1: ON; }",
     "line 1: .* in line 2"),
    (START + "u8 t[] = { v }; v = 0xff; write(t);", "line 2: v changes"),
    *((f"struct A {{ {a}; }}; struct B {{ {b}; }};\n{code}",
       "line 2: V has no one value")
      for a, b in (("const int V = 0xc0", "const int V = 0xff"),
                   ("enum { V = 0xc0 }", "enum { V = 0xff }"))
      for code in ("cmd(A::V);", "void A::init() { cmd(V); }")),
    ("#ifdef OLD\nvoid f() { cmd(0xff); }\n#else\nvoid f() { }\n#endif\n"
     + START + "f();", "line 2: .* in line 1"),
]) + [
    ("ssd1852", "{ 0x81, 1, 0x20, 0x27, 0 }", "is 01 a count or a parameter"),
    ("ssd1301", "i2c-1: Data write: 00", "line 1: no address comes before"),
    ("ssd1301", "AE\n81", r"line 2: 81 \(contrast\) lacks"),
    ("ssd1301", "00 AE 00 81 00 2B 00 AF", "every other byte is 00"),
    ("ssd1301", "80 81 80 2B", "I2C control bytes"),
    ("ssd1301", "send(0x3c, 0xae); " * 4, "always starts with 3C"),
    ("ssd1852", "7A 89 30 31 32 33", "for another chip: the ssd1852 lacks"),
    ("tls8103", "cmd(0x11);\ncmd(0xc0); data(4);", "line 2: C0 .* takes 2"),
    ("tls8103", "C0 04 01 CB 01 C3 00", "cannot tell where CB ends"),
    ("tls8103", "C3 01 00", "is 01 a count or a parameter"),
    ("tls8103", "command 0x11\ncommand 0xb1 1 44 45", "line 2: .*ST7735"),
    ("tls8103", f"11\n3A 05\n36 C8\nE0{GAMMA}\n29", "line 4: .*ST7735.*FUSE"),
    ("s1d19600", "command 0xae 0xa5\ncommand 0x61 15 4 2 0xa5", "ST7511"),
    ("hd66766", "01 13 04 64", "cannot tell registers from values"),
    ("hd66766", "R01=0013\nR03", "line 2: R03 has no value"),
    ("hd66766", "cmd(1); data(0x13);", "a word or half of one"),
    ("tls8103", "cmd(0xc3); d[0] = 4;\nwrite_data(d, 1);", "line 2: d has no"),
    ("ssd1301", "u8 b[2]; get(b);\nwrite(b, 2);", "line 2: b has no one"),
    ("tls8103", "C0=FB C3=00 C4=07", "C0 has too few parameters"),
    ("tls8103", "C0=FB,00\nC3=00,21", "line 2: 21 is a parameter too many"),
    ("hd66766", "R01=0013,0004 R03", "04 is a parameter too many"),
    ("hd66766", "R01 R04 R03=6578", "01 has too few parameters"),
    ("tls8103", "T t[] = { {0xc3, 2},\n{0x11, 1} };", "line 2: is 01 a delay"),
    ("hd66766", "T t[] = { {4, 0x664},\n{1, 19, 3}, {12, 5, 1} };",
     "line 2: is 03 a delay"),
    ("hd66766", "0000 0001 0013 0004 0664\n0008 0003 4D78 000C 0005",
     "line 1: is the first column"),
]


def test_bad_input():
    for (_, text, pattern), result in run_all(BAD):
        assert is_refusal(result, pattern), (text[:200], pattern, result)
