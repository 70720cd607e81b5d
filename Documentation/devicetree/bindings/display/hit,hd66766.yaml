# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/hit,hd66766.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hitachi HD66766 colour LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The HD66766 drives colour STN glass of up to 132x176 pixels. It has SPI with a
  start byte and no D/C line, and 8080 and 6800 buses of 8 or 16 bits.

  No formula is known for its drive settings, so each is the value of a register
  field. Its bus timing is inferred from related chips.

properties:
  compatible:
    oneOf:
      - const: hit,hd66766
      - description:
          This is the module's main display, of 128x160 pixels. It implies the
          fields BS 4, BT 5, DC 7, AP 2, VC 5, VR 6 and CT 100.
        items:
          - const: tianma,tm128160gkfwg
          - const: hit,hd66766

  spi-max-frequency:
    maximum: 4000000

  data-gpios:
    oneOf:
      - maxItems: 8
      - minItems: 16

  hit,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 600
    maximum: 100000
    default: 600

  hit,spi-id:
    description: The IM0 pin is tied to this level, which the start byte repeats.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 0

  te-gpios: false

  vdd-supply:
    description: This feeds the logic.

  vci-supply:
    description: This feeds the booster.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 132
      vactive:
        minimum: 1
        maximum: 176
      hback-porch:
        items:
          - maximum: 131
      vback-porch:
        items:
          - maximum: 175

  hit,inverted:
    description: The glass shows a negative picture.
    type: boolean

  hit,bgr:
    description: The red and blue filters are swapped.
    type: boolean

  hit,bias-step:
    description: This selects the bias. It is the field BS of R03.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15
    default: 8

  hit,booster-step:
    description:
      This is the booster's factor, BT in R03. The first stage doubles its input
      at 4 and triples it at 7, and must give 4 V to 5.75 V.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 4

  hit,booster-clock-step:
    description: This selects the booster's clock. It is the field DC of R03.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 6

  hit,amplifier-step:
    description:
      This selects the amplifiers' current. It is the field AP of R03.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 3
    default: 1

  hit,booster-input-step:
    description:
      This selects the booster's input, as the field VC of R0C. Step 0 is 0.92
      of the supply, 5 is 0.73 of it, and 7 is an external voltage.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 5

  hit,regulator-step:
    description: This selects the regulator's gain. It is the field VR of R04.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 0

  hit,contrast-step:
    description: The contrast starts at this step. It is the field CT of R04.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 127
    default: 64

  hit,clock-divider-step:
    description:
      This divides the oscillator's clock. It is the field DIV of R0B.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 3
    default: 1

  hit,retrace-step:
    description: This adds clocks to each row. It is the field RTN of R0B.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 15
    default: 0

  hit,inversion-step:
    description:
      This sets the rows after which the polarity of the drive reverses, as the
      field NW of R02. With 0, it reverses once a frame.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 63
    default: 0

  hit,inversion-eor:
    description:
      The polarity reverses by rows and also by frames. This is EOR in R02.
    type: boolean

  hit,palette:
    description:
      Each cell is the pulse width of one of the 32 levels, PK0 to PK31 in R30
      to R3F. The default is what the chip has after a reset.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 32
    maxItems: 32
    items:
      maximum: 52

required:
  - compatible

dependencies:
  hit,write-cycle-ns: [data-gpios]
  hit,spi-id: [reg]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        dc-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "tianma,tm128160gkfwg", "hit,hd66766";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        vdd-supply = <&module_supply>;
        backlight = <&backlight>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "hit,hd66766";
            reg = <0>;
            spi-cpha;
            spi-cpol;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            hit,spi-id = <1>;
            hit,contrast-step = <44>;
        };
    };
