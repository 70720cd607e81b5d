# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1327-glcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1322 and SSD1327 greyscale OLED controllers

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  These chips drive an OLED of 16 greys, with up to 480x128 dots on the SSD1322
  and 128x128 on the SSD1327. They have 4-wire SPI, 9-bit SPI, and 8-bit 8080
  and 6800 buses, and the SSD1327 has I2C. The suffix -glcd keeps a node away
  from the driver that follows solomon,ssd132x.yaml.

  A node whose size is that of a known module, with offsets of 0, is that
  module. Its rotation and flips then start from the module's right way up. The
  size also chooses each default that is called the module's own below.

properties:
  compatible:
    enum:
      - solomon,ssd1322-glcd
      - solomon,ssd1327-glcd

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

  vci-supply:
    description: This feeds the logic, and on the SSD1322 also VDDIO.

  vcc-supply:
    description: This feeds the panel.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 480
      vactive:
        minimum: 16
        maximum: 128
      hback-porch:
        items:
          - maximum: 479
      vback-porch:
        items:
          - maximum: 112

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
      parameter of B3. The default is 9 on the SSD1322 and 0 on the SSD1327.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15

  solomon,clock-divider:
    description:
      The oscillator is divided by this, which must be a power of two on the
      SSD1322. The default depends on the chip and the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  solomon,discharge-clocks:
    description:
      Each row is discharged for this many clocks, in what the datasheets call
      phase 1. The number is odd on the SSD1322. The default is the least.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 31

  solomon,precharge-clocks:
    description:
      Each row's first pre-charge, or phase 2, takes this many clocks. On the
      SSD1327, phases 1 and 2 must add up to less than 28. The default depends
      on the chip and the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15

  solomon,second-precharge-clocks:
    description:
      Each row's second pre-charge takes this many clocks. The default depends
      on the chip and the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15

  solomon,precharge-step:
    description:
      This parameter of the SSD1322's command BB, or the SSD1327's BC, sets the
      pre-charge voltage. The default is the greatest.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 31

  solomon,vcomh-step:
    description:
      This parameter of the command BE sets the voltage of the rows that are not
      selected. The default is the module's own, or else 7.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7

  solomon,com-wiring:
    description:
      The rows take turns between the COM pins on the chip's two sides
      (alternate), use up one side first (sequential), or are each driven from
      both sides (dual). The default is alternate on the SSD1327. On the SSD1322
      it is dual within the first 64 rows, which is its limit, and else
      sequential.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [alternate, sequential, dual]

  solomon,external-vdd:
    description:
      The chip's core is fed from outside, as it must be if VCI is 2.6 V or
      less, so the chip's regulator stays off.
    type: boolean

  solomon,master-current-step:
    description: The current at any brightness is scaled by (step + 1) / 16.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15
    default: 15

  solomon,internal-vsl:
    description: The board has no resistor and diodes on the VSL pin.
    type: boolean

  solomon,segments-per-pixel:
    description:
      This many neighbouring SEG outputs drive one pixel. hactive and
      hback-porch count pixels. The default is 2 for 128x64 glass, and otherwise
      1.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 2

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
          const: solomon,ssd1322-glcd
    then:
      properties:
        solomon,ignore-nak: false
        solomon,clock-divider:
          enum: [1, 2, 4, 8, 16]
        solomon,discharge-clocks:
          enum: [5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]
        solomon,precharge-clocks:
          minimum: 3
    else:
      properties:
        solomon,discharge-clocks:
          maximum: 15
        solomon,second-precharge-clocks:
          minimum: 1
        solomon,precharge-step:
          maximum: 8
        solomon,com-wiring:
          enum: [alternate, sequential]
        solomon,master-current-step: false
        solomon,internal-vsl: false
        solomon,segments-per-pixel: false
        panel-timing:
          properties:
            hactive:
              maximum: 128

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1322-glcd";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3d {
            compatible = "solomon,ssd1327-glcd";
            reg = <0x3d>;
            rotation = <90>;
        };
    };
