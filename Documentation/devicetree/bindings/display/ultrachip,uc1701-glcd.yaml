# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc1701-glcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: UltraChip UC1701 monochrome LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The UC1701 drives STN glass of up to 132x64 dots and an icon row. It has
  4-wire SPI, and 8-bit 8080 and 6800 buses. The suffix -glcd keeps a node away
  from fbtft's driver.

  A module's compatible implies its size, offset, way up, duty and drive.
  Without one, glass of 128x64, which is the default, or of 128x32 starts at
  SEG0 and has its last COM on top. Rotation and flips start from that way up.

properties:
  compatible:
    oneOf:
      - const: ultrachip,uc1701-glcd
      - items:
          - enum:
              - displayvisions,dogs102
              - fysetc,mini12864-v2
              - makerbase,mks-mini12864
          - const: ultrachip,uc1701-glcd

  spi-max-frequency:
    maximum: 10000000

  data-gpios:
    maxItems: 8

  ultrachip,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 240
    maximum: 100000
    default: 240

  te-gpios: false

  vdd-supply:
    description: This feeds the logic.

  vdd2-supply:
    description: This feeds the booster and the regulator.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 132
      vactive:
        minimum: 1
        maximum: 64
      hback-porch:
        items:
          - maximum: 131
      vback-porch:
        items:
          - maximum: 63

  ultrachip,custom-glass:
    description:
      The glass is wired differently from the usual module of its size. Offsets,
      rotation and flips then count from the chip's first column and row, as
      they do whenever an offset is not 0.
    type: boolean

  ultrachip,icon-row:
    description: The icon row is wired, and is one more row beyond the last COM.
    type: boolean

  ultrachip,inverted:
    description: The glass shows a negative picture.
    type: boolean

  ultrachip,duty:
    description:
      The chip's pins make it scan this many rows, with the icon row. The driver
      cannot read them, and needs this to know the bias and to guess the
      voltage. The default is the module's own, or else 33 for 128x32 glass and
      65 for any other.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [33, 49, 55, 65]

  ultrachip,bias-ratio:
    description:
      The bias is 1 divided by this. It may be 9 or 7 with a duty of 65, 6 or 5
      with a duty of 33, and otherwise 8 or 6. The default is the module's own,
      or else the greater of the two.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [5, 6, 7, 8, 9]

  ultrachip,vlcd-microvolt:
    description:
      The glass gets this voltage at 25 C. The default is the module's own, or
      else a guess from the duty and the bias.
    minimum: 3869506
    maximum: 10843941

  ultrachip,regulator-step:
    description:
      This selects the span of voltages that the contrast covers. It is the low
      bits of the command 20. The default is the module's own, or else the step
      whose span has the voltage nearest to its middle.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7

  ultrachip,start-line:
    description:
      COM0 shows this row of RAM. Glass whose upper and lower halves come out
      exchanged needs 32.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 32]
    default: 0

required:
  - compatible
  - dc-gpios

dependencies:
  ultrachip,write-cycle-ns: [data-gpios]

allOf:
  - $ref: glcd-common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "displayvisions,dogs102", "ultrachip,uc1701-glcd";
            reg = <0>;
            dc-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        };
    };
