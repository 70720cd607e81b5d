# SPDX-License-Identifier: GPL-2.0-only
"""What glcdctl import reads: each form of init code, and its command line."""

import os
import random
import re
import subprocess
import tempfile

from tests import equal, on
from tests.shared import glcdctl
from tests.shared.init_code import (KNOWN, MADE_UP, OLIMEX, REAL, is_refusal,
                                    run_all, warns_just)
from tools import kernels

# Each has the same bytes as the first of its chip.
FORMS = {"tls8204": [
    OLIMEX,
    "0x21,0xc8,0X05,0x40,0x12,0x20,0x08,0x0c",
    "21h C8h 05h 40h  # the start line\n12h $20 $08 $0C",
    f"```text\n{OLIMEX}\n```",
    "0x21, 200, 5, 64, 18, 32, 8, 12 };",
    "{33, 200, 5, 64, 18, 32, 8, 12};",
    """lcd@0 { compatible = "teralane,tls8204"; #size-cells = <0>;
       init = <0x1000021 0x10000c8 0x2000005 /* 5 ms */ 0x1000005>,
              <0x1000040 0x1000012 (0x1000000 | 0x20) 0x100000c>; };""",
    "init=-1,0x21,-1,200,-2,5,-1,5,-1,64,-1,18,-1,32,-1,12,-3",
    "# if in doubt, ask\n" + "".join(
        f"command 0x{byte}\ndelay 10\n" for byte in OLIMEX.split()),
    "".join(f"q(0x{byte}); _delay_ms(10);\n" for byte in OLIMEX.split()),
    "".join(f"CHECK(lcd_cmd(dev, 0x{byte}));" for byte in OLIMEX.split()),
    "".join(f"LcdWrite(0, 0x{byte});" for byte in OLIMEX.split())
    + "LcdWrite(1, 0xff);",
    "".join(f"out(0x{byte}, LCD_CMD);" for byte in OLIMEX.split())
    + "out(0x21, LCD_DATA); out(0xff, LCD_DATA);",
    """#ifndef GLASS_H
       #define GLASS_H
       #define TOP (67 - 3)
       #define VOP(level) (0x80 | (level))
       #define EXTENDED() put_command(0b100001)
       enum { BASIC = 040, OTHER };
       static const uint8_t font[][2] = { { 0x02, 0xc4 } };
       static int bias = 2;
       void put_command(uint8_t byte);
       static void set_level(int level) { put_command(VOP(level)); }
       void lcd_off(void) { put_command(0x24); }
       int glass_init(struct lcd *lcd)
       {
           SPI_Cmd(SPI1, ENABLE);
           digitalWrite(RESET, HIGH); printf("%d\\n", 2);
           EXTENDED();
           set_level((unsigned char)0x148);
           put_command(4 + !!(TOP & BIT(6)));  // put_command(0xff);
           if (put_command(0x40 | TOP % 64)) return -1;
       #if 0
           put_command(0x17); it's prose
       #elif TOP > 60 && defined(GLASS_H)
           put_command(bias < 3 ? 0x10 ^ bias : 0x17);
       #else
           put_command(0x16);
       #endif
           if (bias == 3) put_command(0x15); else put_command(OTHER - 1);
           do { put_command(B1100); } while (0);
           for (int y = 0; y < 6; y++) put_command(0x40 | y);
           return 0;
           put_command(0x0d);
       }
       #endif""",
    """const byte logo[] = { 1, 2 }, boot[] PROGMEM = { 0x21, 0xc8, 5, 0x40 };
       void setup() {
           for (i = 0; i < sizeof boot; i++) lcd.send(pgm_read_byte(&boot[i]));
           uint8_t rest[] = { 0x12, 0x20, 0x0c };
           HAL_SPI_Transmit(&hspi1, rest, 3, 100);
       }""",
    """static const uint8_t init_seq[] = { U8X8_START_TRANSFER(),
       U8X8_CA(0x021, 0x0c8), U8X8_DLY(5), U8X8_C(5), 0x40, 0x12, 0x20, 0x0c,
       U8G_ESC_END };""",
    """void init(void) reentrant { u8 t[] = { 0x21, 0xc8, 5, 64, 18, 32, 12 };
                                   write(t); }
       void tick(void) interrupt 1 using 2 { write(0x21); write(0xff); }
       void Lcd::off() const { write(0x0d); }""",
    "21;C8;05;40;\n12; 20 08 0C;",
    "21h\n0C8h 05h 40h 12h 20h 0Ch",
    "init = [0x21, 0xc8, 0b00000101, 64, 18, 32, 12]",
    "db 21h, 0C8h, 05h, 40h\nDB 12h\ndb 20h, 0Ch",
    OLIMEX.replace(" ", "-"),
    "21:c8:05:40\n12:20:08:0c",
    "".join(f"\\x{byte}" for byte in OLIMEX.split()),
    r'"\x21\xc8\x05" "\x40\x12\x20\x0c";',
    repr(bytes.fromhex(OLIMEX)),
], "tls8103": [
    "11 C0 04 01 C3 02 B0 7F 29",
    "11\nC0 04 01\nCB 01 02\nC3 02\nB0 7F\n29",
    "11 C0=04,01; C3=02 B0=7F 29",
    "command 0x11\ndelay 120\ncommand 0xC0 4 1\ncommand 0xC3 2\n"
    "command 176 127",
    "<0x1000011 0x2000078 0x10000c0 4 1 0x10000c3 2 0x10000b0 0x7f>",
    "s16 a[] = { -1, MIPI_DCS_EXIT_SLEEP_MODE, -2, 500, -1, 0xc0, 4, 1,"
    "-1, 0xc3, 2, -1, 0xb0, 127, -3 };",
    "u8 a[] = { 0x11, 0, 0xc0, 2, 4, 1, 0xcb, 1, 1, 0xc3, 1, 2, 176, 1, 127};",
    "T a[] = { {0xc0, 2, {4, 1}}, {0xc3, 1, {2}}, {176, 1, {127}} };",
    "u8 a[][3] = { {0xc0, 4, 1}, {0xc3, 2}, {176, 127} };",
    "u8 a[] = { 0xc0, 2, 4, 1, 0xc3, 1, 2, 176, 1, 127, 0x00 };",
    "Write_A0(0xc0); Write_A1(4); Write_A1(1); Write_A0(0xc3); Write_A1(2);"
    "Write_A0(0xb0); Write_A1(127);",
    "T a[] = { {CMD, 0xc0}, {DATA, 4}, {DATA, 1}, {CMD, 0xc3}, {DATA, 2},"
    "{CMD, 0xb0}, {DATA, 127} };",
    "a(0xc0); b(4); b(1); Wait(9); a(0xc3); b(2); a(0xb0); b(127);",
    "LCD_WR_REG(0xc0); LCD_WR_DATA8(4); LCD_WR_DATA8(1); LCD_WR(0);"
    "write_reg(par, 0xc3, 2); u8 d[] = {127}; send(0xb0, d, 1);",
], "hd66766": [
    "R01=0013 R04=0664 R03=4D78 R0C=0005",
    "01 00 13 04 06 64 03 4D 78 0C 00 05",
    "00 01 00 13 00 04 06 64 00 03 4D 78 00 0C 00 05",
    "70 00 01 72 00 13 70 00 04 72 06 64 70 00 03 72 4D 78 70 00 0C 72 00 05",
    "u16 a[][2] = { {1, 19}, {4, 0x664}, {3, 0x4d78}, {12, 5} };",
    "T a[] = { {0, 1, 0, 19}, {0, 4, 6, 100}, {0, 3, 77, 120}, {0, 12, 0, 5}}",
    "w(1, 0x13); w(4, 0x664); w(3, 0x4d78); w(12, 5);",
    "index(1); data(0x13); index(4); data(0x664); index(3); data(0x6578);"
    "data(0x4d78); index(12); data(5); index(0x22); data(0xffff);",
    "".join(f"cmd(0); cmd({index}); dat({word >> 8}); dat({word & 255});"
            for index, word in ((1, 19), (4, 0x664), (3, 0x4d78), (12, 5))),
    "init = <0x1000001 0x13 0x1000004 0x664 0x1000003 0x4d78 0x100000c 5>;",
    "R01=0x0013, R04=0x0664, R03=0x4D78, R0C=0x0005",
]}


def encodings():
    def text(comment, newline="\n"):
        return "".join(f"cmd(0x{byte});\t// {comment}{newline}"
                       for byte in OLIMEX.split())

    for newline in "\r\n", "\r":
        yield text("contrast", newline).encode() + b"\x1a"
    for name in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
        yield ("\ufeff" + text("对比度 \U0001f600", "\r\n")).encode(name)
    for name in "utf-16-le", "utf-16-be":
        yield text("对比度").encode(name)
    # The last three end in the byte of a backslash.
    for comment, name in (("réglé à", "cp1252"), ("контраст", "cp1251"),
                          ("表", "cp932"), ("功", "big5"), ("淺", "gbk")):
        yield text(comment).encode(name)
    yield text("").replace("(", "\u00a0（").encode()
    yield text("").replace("(", "\u00a0(").encode("cp1252")


def test_forms_and_encodings():
    rows = [(chip, text) for chip in FORMS for text in FORMS[chip]]
    wanted = {"tls8204": "tls8204,strapped-voltage-range,vlcd-microvolt="
                         "8910000,bias-ratio=9,height=64,y-offset=3"}
    for (chip, text), result in run_all(
            rows + [("tls8204", text) for text in encodings()]):
        assert result.status == 0, (text, result)
        line = glcdctl.overlay_line(result.output)
        equal((text, line), (text, wanted.setdefault(chip, line)))


# Programs, each with the bytes that it sends and any warnings
WRITER = "void spi_write(u8 b) { SPDR = b; }\n"
SETUP = "spi_write(0x21); spi_write(0xc4);"
CONTRAST = """void lcd_init() { cmd(0x21); cmd(0xc4); }
              void lcd_contrast(u8 level) { cmd(0x80 | level); }\n"""
LIBRARY = """class Lcd : public Canvas {
             public:
               Lcd(int dc); Lcd(int dc, int din = 11, int clk = 13);
               bool begin(u8 vop = 40, u8 bias = 0x04);
             private:
               u8 vop, _bias;
             };
             Lcd::Lcd(int dc) : Canvas(84, 48), pin{dc} { }
             Lcd::Lcd(int dc, int din, int clk) : Canvas(84, 48) { }
             void Lcd::setContrast(u8 v) { v &= 0x7f; command(0x80 | v); }
             void Lcd::initDisplay() {
               command(0x21); command(0x10 | _bias); setContrast(vop); }
             bool Lcd::begin(u8 vop, u8 bias) {
               if (!dev->begin()) return false;
               this->vop = vop + 1; _bias = bias; initDisplay(); }\n"""
PROGRAMS = [
    *(("pcd8544", f"{WRITER}void init() {{ {low}; {SETUP} {high}; "
       f"spi_write(0xbc); {low}; spi_write(0x20); }}", "21 C4 20")
      for low, high in (
          ("PORTB &= ~(1 << LCD_DC)", "PORTB |= 1 << LCD_DC"),
          ("DC = 0", "DC = 1"), ("LCD_RS_CLR", "LCD_RS_SET"),
          ("digitalWrite(dcPin, LOW)", "digitalWrite(dcPin, HIGH)"),
          ("cbi(PORTB, A0)", "sbi(PORTB, A0)"),
          ("gpio_set_level(PIN_DC, 0)", "gpio_set_level(PIN_DC, 1)"),
          ("GPIO_ResetBits(GPIOA, DC_PIN)", "GPIO_SetBits(GPIOA, DC_PIN)"),
          ("HAL_GPIO_WritePin(DC_Port, DC_Pin, GPIO_PIN_RESET)",
           "HAL_GPIO_WritePin(DC_Port, DC_Pin, GPIO_PIN_SET)"))),
    ("pcd8544", "void put_(u8 b) { DC = 0; SPDR = b; }\n"
     "DC = 0; put_(0x21); DC = 1; put_(0xc4);", "21 C4"),
    *(("pcd8544", f"const byte {name}[] = {{ 0x21, 0xc6, 0x15 }};\n"
       f"void {start}() {{ lcdWrite(0, 0x21); lcdWrite(0, 0xc0);"
       f"for (int i = 0; i < 3; i++) lcdWrite(1, {name}[i]); }}", "21 C0")
      for name, start in (("initialLogo", "start"), ("initScreen", "setup"),
                          ("initScreen", "begin"))),
    ("pcd8544", "u8 initScreen[] = { 0x21, 0xc6 };\n"
     "void start() { cmd(0x21); cmd(0xc0); }", "21 C6", "--entry NAME picks"),
    ("pcd8544", "#define LCD_CMD 1\nout(LCD_CMD, 0x21); out(0, 0xff);"
     "out(1, 0xc4);", "21 C4"),
    ("pcd8544", CONTRAST + "void setup() { Serial.begin(9600); baud(96);"
     "lcd_init(); lcd_contrast(66); }", "21 C4 C2"),
    ("pcd8544", "int main() { go(); }\n" + CONTRAST
     + "void go() { lcd_init(); lcd_contrast(66); }", "21 C4 C2"),
    ("pcd8544", "int v = 0xc0; void init() { cmd(0x21); cmd(v); }\n"
     "int main() { v = 0xc4; init(); }", "21 C4"),
    ("pcd8544", CONTRAST + "int main() { lcd_init(); lcd_contrast(adc()); }",
     "21 C4", r"main\(\) is not followed.*-D level", "does not call lcd_con",
     r"line 3: this call of lcd_contrast\(\) is left out"),
    ("pcd8544", CONTRAST + "void setup() { lcd_init(); lcd_contrast(66); }"
     "void loop() { lcd_contrast(adc()); }", "21 C4 C2", r"as loop\(\) is"),
    ("pcd8544", f"{WRITER}void lcd_init() {{ {SETUP} }}\n"
     "void radio() { spi_write(0xff); } int main() { lcd_init(); radio(); }",
     "21 C4", "line 3: .* may write to another chip"),
    ("pcd8544", "void L::begin() { SPI.begin(); cmd(0x21); cmd(0xc4); }\n"
     "void L::init() { touch.begin(); begin(); }", "21 C4"),
    ("pcd8544", LIBRARY, "21 14 A9", "vop .* default of 40.*-D vop=", "bias"),
    ("pcd8544", LIBRARY + "Lcd lcd = Lcd(5, 4); DHT dht(2); void setup() {"
     "dht.begin(50); lcd.begin(59); lcd.setContrast(0xc6); }", "21 14 BC C6"),
    ("pcd8544", "void vop(int a, int b) { cmd(a + b); } void vop(int a) {"
     "cmd(a); } cmd(0x21); vop(0xc0); vop(0xc0, 4);", "21 C0 C4"),
    ("pcd8544", "int v = 0xc4; void g() { cmd(v); } void f(int v) { g(); }"
     "cmd(0x21); f(0xff);", "21 C4"),
    *(("pcd8544", "int v = 0xc4; u8 t[] = { 0x21 };"
       f"void f() {{ {code} }} f(); write(t); cmd(v);", "20 21 C4")
      for code in ("u8 t[] = { 0x20 }; write(t);",
                   "int n = 1, v = 0x20; cmd(v);", "u8 *v = 0; cmd(0x20);",
                   "{ int v = 0xff; } cmd(v - 0xa4);")),
    ("pcd8544", "void f(unsigned char v) { cmd(v / 2); } f(0x142);", "21"),
    ("pcd8544", "#define END() return\nu8 t[] = { 0x21, END() }; write(t);",
     "21"),
    ("tls8103", "u8 init_table[] = { 0x11, 0, 0xc0, 2, 4, 1, 0xc3, 1, 3 };\n"
     "void init() { u8 *p = init_table; while (*p) { cmd(*p++);"
     "for (n = *p++; n; n--) data(*p++); } }", "11 C0 04 01 C3 03",
     "is read as a list"),
    *(("ssd1301", code, "A1 81 B4") for code in (
        "u8 t[] = { 0xa1, 0x81 }; Wire.beginTransmission(0x3c); Wire.write(0);"
        "for (i = 0; i < 2; i++) Wire.write(t[i]); Wire.endTransmission();"
        "Wire.beginTransmission(0x68); Wire.write(0); Wire.write(0xa7);"
        "Wire.beginTransmission(ADDRESS); Wire.write(0x80); Wire.write(0xb4);"
        "Wire.write(0x40); Wire.write(0xff); Wire.endTransmission();",
        "u8 t[] = { 0xa1, 0x81, 0xb4 }; for (i = 0; i < 3; i++) { i2c_start();"
        "i2c_write(0x78); i2c_write(0x80); i2c_write(t[i]); i2c_stop(); }",
        "u8 t[] = { 0, 0xa1, 0x81, 0xb4 }; i2c_write(0x3c, t, 4);",
        "u8 t[] = { 0xa1, 0x81, 0xb4 };"
        "HAL_I2C_Mem_Write(&hi2c1, 0x78, 0x00, 1, t, 3, 100);",
        "".join(f"i2c_smbus_write_byte_data(fd, {pair});" for pair in (
            "0, 0xa1", "0x40, 0xff", "0, 0x81", "0, 0xb4")),
        "78 00 A1 81\n78 80 B4\n78 40 FF")),
]

# The same bytes as each analyser writes them, with D/C as MISO or a ninth bit
ON_SPI = [(0, 0x21), (0, 0xc4), (255, 0x21), (255, 0xbc), (0, 0x20)]
ON_I2C = [(0x3c, [0x00, 0xa1, 0x81]), (0x68, [0x00, 0xa7]),
          (0x3c, [0x80, 0xb4, 0x40, 0xff])]


def spi_rows(heading, row):
    return heading + "".join(
        row.format(dc=dc, byte=byte, nine=dc & 1 and byte + 256 or byte,
                   bits="spi-1: 0\n" * 16) + "\n" for dc, byte in ON_SPI)


def i2c_rows(heading, start, row, packets=1):
    text, time = heading, 0
    for number, (address, message) in enumerate(ON_I2C):
        text += start.format(address, address << 1)
        time += 12
        for byte in message:
            time += 9
            text += row.format(byte, time, number * packets, address << 1)
    return text


LOGIC_1 = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
DECODED = "Time [s], Analyzer Name, Decoded Protocol Result\n"
CAPTURES = [
    *(("pcd8544", spi_rows(*form), "21 C4 20") for form in (
        ("", "spi-1: {dc:02X}\nspi-1: {byte:02X}"),
        ("", "4-69 spi-1: {nine:02X}"),
        ("", "{bits}spi-1: {dc:02X}\nspi-1: {byte:02X}\n"
         "spi-1: {dc:02X}\nspi-1: {byte:02X}"),
        ("Time [s],Packet ID,MOSI,MISO\n", "0.1,0,0x{byte:02X},0x{dc:02X}"),
        ("Time [s];Packet ID;MOSI;MISO\n", "0,1;;'1' (0x{nine:03X});"),
        (DECODED, "0.1,SPI,MOSI: 0x{byte:02X};  MISO: 0x{dc:02X}"),
        ('name,type,start_time,duration,"miso","mosi"\n',
         '"SPI","enable",1,0,,\n"SPI","result",1,0,{dc:#04x},{byte:#04x}'))),
    ("pcd8544", "spi-1: 00 00\nspi-1: 21 C4\nspi-1: FF\nspi-1: BC", "21 C4"),
    ("pcd8544", "spi-1: 21 C4\nspi-1: 20", "21 C4 20", "no change of D/C"),
    ("tls8103", "spi-1: C3\nspi-1: 103\nspi-1: 11", "C3 03 11"),
    *(("ssd1301", i2c_rows(*form), "A1 81 B4") for form in (
        ("", "i2c-1: Start\ni2c-1: 0\ni2c-1: Address write: {:02X}\n",
         "i2c-1: ACK\ni2c-1: Data write: {:02X}\n"),
        (LOGIC_1, "", "{1},{2},0x{3:02X},0x{0:02X},Write,ACK\n"),
        (DECODED, "0.1,I2C,Setup Write to [0x{1:02X}] + ACK\n",
         "0.1,I2C,0x{:02X} + ACK\n"),
        ('name,type,start_time,duration,"ack","address","read","data"\n',
         '"I2C","start",0,0,,,,\n"I2C","address",0,0,true,0x{:02X},false,\n',
         '"I2C","data",0,0,true,,,0x{:02X}\n'))),
    ("ssd1301", LOGIC_1 + "".join(
        f"{time},0,0x3C,0x{byte},Write,ACK\n" for time, byte in zip(
            (0, 9, 30, 39, 48), "00 A1 00 81 B4".split())), "A1 81 B4",
     "no packet numbers"),
]


def test_programs_and_captures():
    for (_, text, wanted, *warnings), result in run_all(PROGRAMS + CAPTURES,
                                                        "--bytes"):
        equal((text, " ".join(re.findall(r"0x(\w+)", result.output))),
              (text, wanted))
        assert warns_just(result, warnings), (text, result)


def test_bytes_are_read_back():
    rows = [(code.chip, code.lines()) for code in REAL + MADE_UP]
    rows += [(chip, text) for chip in FORMS for text in FORMS[chip]]
    printed = [(row[0], result.output)
               for row, result in run_all(rows, "--bytes")]
    for (row, first), (_, second) in zip(run_all(rows), run_all(printed)):
        assert "dtoverlay" in first.output, (row, first)
        equal((row, glcdctl.overlay_line(second.output)),
              (row, glcdctl.overlay_line(first.output)))


def test_entry_and_definitions():
    code = b"""#define BIAS 3
               int vop = 1;
               u8 table[] = { 0x21, 0x17 };
               void init_a() { cmd(0x21); cmd(0x10 | BIAS); cmd(0x80 | vop); }
               void init_b(int level = 2) {
               #ifdef OLD
                   cmd(0x21);
               #endif
                   cmd(0x80 | level); cmd(config->mode); }"""
    for options, wanted in (
            ("--entry table", "21 17"),
            ("--entry init_a -D BIAS=4 -D vop=0x40", "21 14 C0"),
            ("-e init_b -DOLD -D level=9 -D config.mode=32", "21 89 20"),
            ("-e init_b -U OLD -D level=9 -D mode=32", "89 20")):
        output = glcdctl.succeeds("import", "--bytes", *options.split(),
                                  "pcd8544", stdin=code)
        equal(re.findall(r"0x(\w+)", output), wanted.split())
    result = glcdctl.run("import", "-e", "init_a", "-D", "vpo=3", "pcd8544",
                         stdin=code)
    assert "warning: -D vpo has no effect" in result.errors, result
    for option, pattern in (("--entry=nothing", "no function or global array"),
                            ("-Dvop=high", "must be a number"),
                            ("-D=3", "is no name")):
        glcdctl.refuses(pattern, "import", option, "pcd8544", stdin=code)
    glcdctl.refuses("is for code in C", "import", "--entry=init", "pcd8544",
                    stdin=b"21 C8")


def test_command_line():
    with tempfile.NamedTemporaryFile("w") as file:
        print(OLIMEX, file=file, flush=True)
        output = glcdctl.succeeds("import", "-b", "8080", "TLS8204", file.name)
    assert "dtoverlay=tls8204-8080," in output, output
    equal(glcdctl.succeeds("import", "tls8204", stdin=OLIMEX.encode()),
          output.replace("-8080", "").replace("\ndtparam=", ","))
    keys, terminal = os.openpty()
    os.write(keys, f"{OLIMEX}\n\4".encode())
    done = subprocess.run([glcdctl.PROGRAM, "import", "tls8204"], text=True,
                          stdin=terminal, capture_output=True, timeout=20)
    os.close(keys)
    os.close(terminal)
    assert "Ctrl-D" in done.stderr and "vlcd" in done.stdout, done
    glcdctl.refuses("no chip", "import", "st7735")
    glcdctl.refuses("cannot open", "import", "tls8204", file.name)
    glcdctl.refuses("cannot read", "import", "tls8204", kernels.ROOT)


PIECES = [*"(){}[]<>,;=#-?:\\\"'\n", "/*", "//", "\n#if ", "\n#endif\n",
          "\n#define ", "if", "else", "for", "do", "enum", "return", "0x",
          "-1", "-2", "4294967295", "<<", "init", "command", "\xff", "\0"]


def mutated(rng, text):
    words = re.findall(r"\w+|\s+|.", text)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(words))
        words[at:at + rng.randint(0, 2)] = rng.choice((
            [rng.choice(PIECES)], [rng.choice(words)], [" "],
            [f"0x{rng.getrandbits(8):02x}"], words[at:at + 9] * 2))
    return "".join(words).encode("latin-1", "replace")


def fuzz(seed):
    """Input is either refused in one line, or gives settings."""
    rng = random.Random(seed)
    samples = [(chip, text) for chip in FORMS for text in FORMS[chip]]
    samples += [(code.chip, code.lines()) for code in MADE_UP]
    samples += [row[:2] for row in PROGRAMS + CAPTURES]
    weights = [len(text) ** 0.5 for _, text in samples]
    rows = [(chip if rng.random() < 0.8 else rng.choice(KNOWN),
             mutated(rng, text))
            for chip, text in rng.choices(samples, weights, k=600)]
    for row, result in run_all(rows):
        assert (is_refusal(result) if result.status
                else glcdctl.overlay_line(result.output)), (row, result)


def test_fuzzing():
    fuzz(0)


@on(range(1, 4), host=True, slow=True, seconds=3)
def test_more_fuzzing(seed):
    fuzz(seed)
