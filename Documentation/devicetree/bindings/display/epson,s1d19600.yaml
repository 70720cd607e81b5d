# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epson,s1d19600.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Epson S1D19600 greyscale TFT controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The S1D19600 drives TFT glass of up to 320x320 dots in 16 greys. It has 4-wire
  SPI and an 8-bit 8080 bus. It centres narrow glass itself, so there are no
  offsets.

  The voltages also limit each other. VOUT is 6.1 V unless it is fed from
  outside, and VOUTM is -VLDO2, or 0 where VCOML is grounded:

    VDDHS, VDDRH, VCOMH, VOFREG, VONREG   at most VOUT - 0.3 V
    VDDRH                                 at most VDDHS - 0.1 V
    VCOMH, with its offset                2.46 V to 5.5 V
    VEE = VOUTM - gate ratio * VOFREG     -15 V to -5 V
    VDDHG = 2 * VONREG - VEE              8 V to 19 V, at most VEE + 32 V

  and unless VCOML is grounded:

    VCOML = VCOMH - 2 * VCA               VOUTM + 0.3 V to 0, at least
                                          VOUT - 8.1 V
    VCOMH - VOUTM                         at most 8.1 V

properties:
  compatible:
    const: epson,s1d19600

  spi-max-frequency:
    maximum: 3333333

  data-gpios:
    maxItems: 8

  epson,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 300
    maximum: 100000
    default: 300

  e-gpios: false

  te-gpios:
    description: The VSYNCO output pulses this line once a frame.

  err-gpios:
    description: The ERR output asserts this line when the chip finds a fault.
    maxItems: 1

  vddi-supply:
    description:
      This feeds the host interface with 2.7 V to 5.5 V, but with at most 3.6 V
      if both CPSET1 and CPSET2 are high.

  vdd2-supply:
    description:
      This feeds the boosters with 2.7 V to 5.5 V. It must be at most 3.6 V if
      it also feeds VDCCOM, and at least 4.5 V if CPSET2 is high.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 2
        maximum: 320
      vactive:
        minimum: 10
        maximum: 320
      hback-porch:
        items:
          - const: 0
      vback-porch:
        items:
          - const: 0

  epson,bits-per-pixel:
    description: A pixel has this many bits, in RAM and on the bus.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]
    default: 4

  epson,inverted:
    description: The glass shows a negative picture.
    type: boolean

  epson,normally-black:
    description: The glass is black when it is not driven.
    type: boolean

  epson,frame-rate-hz:
    description:
      The glass is refreshed at this rate. A frame takes at least 43 us for each
      of vactive + 5 rows, so 320 rows allow no more than 71 Hz.
    minimum: 30
    maximum: 120
    default: 60

  epson,gate-scan:
    description: The gate outputs are wired to the rows in this order.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [interlace-1, interlace-2, up-down-1, up-down-2]
    default: interlace-1

  epson,gate-reverse:
    description: The chip scans the gates in the reverse direction.
    type: boolean

  epson,gate-from-last:
    description: The glass is wired from the last gate output, not the first.
    type: boolean

  epson,ac-drive:
    description: This says how often the polarity of the drive reverses.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [line, two-line, frame, interlace]
    default: line

  epson,gamma-positive:
    description:
      Each cell is the source level of one grey in the positive polarity. The
      levels must rise. The default is the curve that the chip has after a
      reset.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 16
    uniqueItems: true
    items:
      maximum: 63

  epson,gamma-negative:
    description:
      These are the levels in the negative polarity, by default the positive
      ones.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 16
    uniqueItems: true
    items:
      maximum: 63

  epson,source-amplifier:
    description: This suits the source amplifiers to the load of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 3
    default: 3

  epson,gate-booster-ratio:
    description: The booster multiplies VOFREG by this to make VEE.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 3
    default: 2

  epson,vddhs-microvolt:
    description: The source drivers get this voltage, in steps of 100 mV.
    minimum: 4100000
    maximum: 5600000
    default: 5600000

  epson,vddrh-microvolt:
    description: The scale of greys ends at this voltage, in steps of 100 mV.
    minimum: 3000000
    maximum: 5500000
    default: 5000000

  epson,vcomh-microvolt:
    description: The common electrode has this high level, in steps of 20 mV.
    minimum: 2460000
    maximum: 5500000
    default: 4000000

  epson,vca-microvolt:
    description: The common electrode swings by twice this, in steps of 50 mV.
    minimum: 1500000
    maximum: 3000000
    default: 2500000

  epson,vofreg-microvolt:
    description: The gate-off voltage is made from this, in steps of 100 mV.
    minimum: 2400000
    maximum: 5500000
    default: 4500000

  epson,vonreg-microvolt:
    description: The gate-on voltage is made from this, in steps of 100 mV.
    minimum: 1500000
    maximum: 5000000
    default: 2000000

  epson,vcom-offset-microvolt:
    description:
      This is added to VCOMH to cancel flicker. It is rounded towards 0 in steps
      of 20 mV. The default is the first offset in the module's EEPROM, if any.
    minimum: -2540000
    maximum: 2540000

  epson,vldo2-microvolt:
    description:
      The regulator VLDO2 gives this, which is 2.5 V if CPSET1 is high.
    enum: [2500000, 3000000]
    default: 3000000

  epson,external-vout-microvolt:
    description:
      VOUT is fed from outside with this voltage, and the first booster is not
      used.
    minimum: 4500000
    maximum: 6200000

  epson,vcoml-grounded:
    description:
      VCOML is at ground and is not generated. VOUTM is grounded, and VDD2 feeds
      VDCCOM.
    type: boolean

required:
  - compatible
  - dc-gpios

dependencies:
  epson,write-cycle-ns: [data-gpios]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      properties:
        epson,bits-per-pixel:
          const: 1
      required:
        - epson,bits-per-pixel
    then:
      properties:
        epson,gamma-positive:
          maxItems: 2
        epson,gamma-negative:
          maxItems: 2

  - if:
      properties:
        epson,bits-per-pixel:
          const: 2
      required:
        - epson,bits-per-pixel
    then:
      properties:
        epson,gamma-positive:
          minItems: 4
          maxItems: 4
        epson,gamma-negative:
          minItems: 4
          maxItems: 4

  - if:
      properties:
        epson,bits-per-pixel:
          const: 4
    then:
      properties:
        epson,gamma-positive:
          minItems: 16
        epson,gamma-negative:
          minItems: 16

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "epson,s1d19600";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 10 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
        te-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        err-gpios = <&gpio 14 GPIO_ACTIVE_HIGH>;
        epson,bits-per-pixel = <2>;
        epson,gamma-positive = <0 18 40 63>;
        epson,gate-scan = "up-down-1";
        epson,vcom-offset-microvolt = <(-100000)>;

        panel-timing {
            hactive = <240>;
            vactive = <160>;
            hback-porch = <0>;
            vback-porch = <0>;
            clock-frequency = <0>;
            hfront-porch = <0>;
            hsync-len = <0>;
            vfront-porch = <0>;
            vsync-len = <0>;
        };
    };
