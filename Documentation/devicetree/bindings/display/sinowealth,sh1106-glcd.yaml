# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sinowealth,sh1106-glcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sino Wealth SH1106 and SH1107 monochrome OLED controllers

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The SH1106 drives an OLED of up to 132x64 dots, and the SH1107 one of 128x128.
  They have I2C, 4-wire and 9-bit SPI, and 8-bit 8080 and 6800 buses. On the
  SH1107, hback-porch is the glass's first COM and vback-porch its first SEG.
  The SH1106's suffix keeps a node from the drivers that follow
  solomon,ssd1307fb.yaml.

  A node whose size is that of a known module, with offsets of 0, is that
  module. Its rotation and flips then start from the module's right way up.

properties:
  compatible:
    enum:
      - sinowealth,sh1106-glcd
      - sinowealth,sh1107

  spi-max-frequency:
    maximum: 4000000

  data-gpios:
    maxItems: 8

  sinowealth,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 300
    maximum: 100000
    default: 300

  sinowealth,ignore-nak:
    description:
      The module cannot acknowledge on I2C. The I2C controller must be able to
      carry on regardless.
    type: boolean

  backlight: false
  te-gpios: false

  vdd-supply:
    description: This feeds the logic of the SH1107.

  avdd-supply:
    description: This feeds the SH1107's converter.

  vdd1-supply:
    description: This feeds the logic of the SH1106.

  vdd2-supply:
    description: This feeds the SH1106's charge pump.

  vpp-supply:
    description: This feeds the panel, and implies sinowealth,external-vcc.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 132
      vactive:
        minimum: 1
        maximum: 128
      hback-porch:
        items:
          - maximum: 131
      vback-porch:
        items:
          - maximum: 127

  sinowealth,custom-glass:
    description:
      The glass is wired differently from the usual module of its size. Offsets,
      rotation and flips then count from the chip's first column and row, as
      they do whenever an offset is not 0.
    type: boolean

  sinowealth,inverted:
    description: The glass shows a negative picture.
    type: boolean

  default-brightness:
    description: The brightness starts at this step.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255

  sinowealth,oscillator-step:
    description:
      A higher step makes the oscillator faster. It is the high four bits of the
      parameter of D5.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15
    default: 5

  sinowealth,clock-divider:
    description:
      The oscillator is divided by this. The default is 1, or 2 on an SH1107
      with up to 64 columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  sinowealth,precharge-clocks:
    description: Each row is pre-charged for this many clocks.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 2

  sinowealth,discharge-clocks:
    description: Each row is discharged for this many clocks.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 2

  sinowealth,com-wiring:
    description:
      The rows take turns between the COM pins on the chip's two sides
      (alternate), or use up one side first (sequential).
    $ref: /schemas/types.yaml#/definitions/string
    enum: [alternate, sequential]
    default: alternate

  sinowealth,vcomh-step:
    description:
      This parameter of the command DB sets the voltage of the COM outputs that
      are not selected.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 0x40
    default: 0x35

  sinowealth,external-vcc:
    description:
      The panel's supply comes from outside, so the converter stays off.
    type: boolean

  sinowealth,pump-microvolt:
    description: The charge pump makes this voltage.
    enum: [6400000, 7400000, 8000000, 9000000]
    default: 8000000

required:
  - compatible

dependencies:
  sinowealth,write-cycle-ns: [data-gpios]
  sinowealth,ignore-nak: [reg]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      properties:
        compatible:
          const: sinowealth,sh1107
    then:
      properties:
        sinowealth,com-wiring: false
        sinowealth,pump-microvolt: false
        vdd1-supply: false
        vdd2-supply: false
        panel-timing:
          properties:
            hactive:
              minimum: 16
              maximum: 128
    else:
      properties:
        avdd-supply: false
        vdd-supply: false
        panel-timing:
          properties:
            vactive:
              minimum: 16
              maximum: 64

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sinowealth,sh1106-glcd";
            reg = <0x3c>;
            default-brightness = <64>;
        };
    };
