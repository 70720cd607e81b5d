# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1306-glcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1305, SSD1306, SSD1309 and SSD1315 monochrome OLED controllers

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  These chips drive an OLED of up to 128x64 dots, or 132x64 on the SSD1305. They
  have I2C, 4-wire SPI, and 8-bit 8080 and 6800 buses, and all but the SSD1305
  have 9-bit SPI. The SSD1315 takes the SSD1306's compatible. The suffix -glcd
  keeps a node away from the drivers that follow solomon,ssd1307fb.yaml.

  A node whose size is that of a known module, with offsets of 0, is that
  module. Its rotation and flips then start from the module's right way up. The
  size also chooses each default that is called the module's own below.

properties:
  compatible:
    enum:
      - solomon,ssd1305-glcd
      - solomon,ssd1306-glcd
      - solomon,ssd1309-glcd

  spi-max-frequency:
    maximum: 10000000

  data-gpios:
    maxItems: 8

  solomon,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 300
    maximum: 100000
    default: 300

  solomon,ignore-nak:
    description:
      The module cannot acknowledge on I2C. The I2C controller must be able to
      carry on regardless.
    type: boolean

  backlight: false
  te-gpios: false

  vdd-supply:
    description: This feeds the logic.

  vbat-supply:
    description: This feeds the charge pump.

  vcc-supply:
    description: This feeds the panel, and implies solomon,external-vcc.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 132
      vactive:
        minimum: 16
        maximum: 64
      hback-porch:
        items:
          - maximum: 131
      vback-porch:
        items:
          - maximum: 48

  solomon,custom-glass:
    description:
      The glass is wired differently from the usual module of its size. Offsets,
      rotation and flips then count from the chip's first column and row, as
      they do whenever an offset is not 0.
    type: boolean

  solomon,inverted:
    description: The glass shows a negative picture.
    type: boolean

  default-brightness:
    description: The brightness starts at this step.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255

  solomon,oscillator-step:
    description:
      A higher step makes the oscillator faster. It is the high four bits of the
      parameter of D5. The default is 8, or 10 on the SSD1309.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15

  solomon,clock-divider:
    description: The oscillator is divided by this.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    default: 1

  solomon,precharge-clocks:
    description:
      Each row is pre-charged for this many clocks. The default depends on the
      chip and the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15

  solomon,discharge-clocks:
    description:
      Each row is discharged for this many clocks. The default is the module's
      own, or else 2.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15

  solomon,com-wiring:
    description:
      The rows take turns between the COM pins on the chip's two sides
      (alternate), or use up one side first (sequential). The sides may also be
      swapped. The default is the module's own, or else alternate.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [alternate, sequential, alternate-swapped, sequential-swapped]

  solomon,vcomh-step:
    description:
      This parameter of the command DB sets the voltage of the rows that are not
      selected. Only the SSD1315 has 0x10. The default is the module's own, or
      else the chip's reset value.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0x00, 0x10, 0x20, 0x30, 0x34, 0x3c]

  solomon,external-vcc:
    description: The panel's supply comes from outside, so the pump stays off.
    type: boolean

  solomon,iref-microamp:
    description:
      The chip makes this reference current itself, for a module that has no
      resistor to set it. The default is the module's own, or else 0 for none.
    enum: [0, 19, 30]

  solomon,full-power:
    description: The chip does without its low-power display mode.
    type: boolean

required:
  - compatible

dependencies:
  solomon,write-cycle-ns: [data-gpios]
  solomon,ignore-nak: [reg]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      properties:
        compatible:
          const: solomon,ssd1306-glcd
    then:
      properties:
        solomon,vcomh-step:
          enum: [0x00, 0x10, 0x20, 0x30]
    else:
      properties:
        solomon,vcomh-step:
          enum: [0x00, 0x34, 0x3c]
        solomon,external-vcc: false
        solomon,iref-microamp: false
        vbat-supply: false

  - if:
      properties:
        compatible:
          const: solomon,ssd1305-glcd
    then:
      properties:
        spi-max-frequency:
          maximum: 4000000
      dependencies:
        spi-max-frequency: [dc-gpios]
    else:
      properties:
        solomon,full-power: false
        panel-timing:
          properties:
            hactive:
              maximum: 128

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306-glcd";
            reg = <0x3c>;

            panel-timing {
                hactive = <128>;
                vactive = <32>;
                hback-porch = <0>;
                vback-porch = <0>;
                clock-frequency = <0>;
                hfront-porch = <0>;
                hsync-len = <0>;
                vfront-porch = <0>;
                vsync-len = <0>;
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1309-glcd";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            rotation = <180>;
        };
    };
