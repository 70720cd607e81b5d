# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/teralane,tls8103.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Teralane TLS8103 colour LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The TLS8103 drives colour STN glass of up to 132x132 pixels. It has 4-wire
  SPI, SPI with 9-bit words, and 8-bit 8080 and 6800 buses.

properties:
  compatible:
    const: teralane,tls8103

  spi-max-frequency:
    maximum: 14285714

  data-gpios:
    maxItems: 8

  teralane,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires.
    minimum: 140
    maximum: 100000
    default: 140

  te-gpios:
    description: The TE output pulses this line once a frame.

  vddio-supply:
    description: This feeds the host interface.

  vcc-supply:
    description: This feeds the regulator that makes the logic supply.

  vdd-supply:
    description: This feeds the logic with 1.8 V, if its regulator is not used.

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
        minimum: 5
        maximum: 132
      hback-porch:
        items:
          - maximum: 131
      vback-porch:
        items:
          - maximum: 131

  teralane,bits-per-pixel:
    description: A pixel is sent with this many bits, as RGB332, 444 or 565.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 12, 16]
    default: 16

  teralane,inverted:
    description: The glass shows a negative picture.
    type: boolean

  teralane,bgr:
    description: The red and blue filters are swapped.
    type: boolean

  teralane,vlcd-microvolt:
    description:
      The glass gets this voltage, V0, at room temperature, in steps of 40 mV.
      With the rise from teralane,temperature-slopes it must stay within 18 V at
      -40 C. That is the absolute maximum, so leave room for the module's trim.
      The default suits common glass, at the bias and the number of rows in use.
    minimum: 3600000
    maximum: 18000000

  teralane,temperature-slopes:
    description:
      The drive voltage falls by this many microvolts for each degree warmer.
      Give one slope, or one for each 8 degrees from -40 C up. The default is 0.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    oneOf:
      - maxItems: 1
      - minItems: 16
    minItems: 1
    maxItems: 16
    items:
      maximum: 75000
      multipleOf: 5000

  teralane,bias-ratio:
    description:
      The bias is 1 divided by this. The default is 12 if a voltage is given,
      and otherwise the best for the number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 5
    maximum: 12

  teralane,booster-ratio:
    description: The booster multiplies its supply by this.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 8
    default: 8

  teralane,booster-efficiency:
    description:
      At a higher level, the booster drives more load and draws more current.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 2

  teralane,frame-rate-hz:
    description: The glass is refreshed at this rate.
    minimum: 50
    maximum: 125
    multipleOf: 5
    default: 75

  teralane,inversion-lines:
    description:
      The polarity of the drive reverses after this many rows, or with 0 once a
      frame.
    $ref: /schemas/types.yaml#/definitions/uint32
    oneOf:
      - const: 0
      - minimum: 2
        maximum: 128
    default: 0

  teralane,com-scan-mode:
    description:
      This says in which order the COM outputs are wired. It is the parameter of
      the command ComScanDir.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 2
    default: 0

  teralane,first-com:
    description:
      This COM output shows the first row of RAM, and vback-porch counts from
      it. Unlike vback-porch, it adds no rows to the scan.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 131
    default: 0

  teralane,palette-red:
    description:
      Each cell says how hard one level of red is driven. The cells must rise
      from 0 to 127, in steps of at most 15. The default is linear.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 32
    maxItems: 32
    items:
      maximum: 127

  teralane,palette-green:
    description: This is like teralane,palette-red, with steps of at most 7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 64
    maxItems: 64
    items:
      maximum: 127

  teralane,palette-blue:
    description: This is like teralane,palette-red, for blue.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 32
    maxItems: 32
    items:
      maximum: 127

required:
  - compatible

dependencies:
  teralane,write-cycle-ns: [data-gpios]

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
            compatible = "teralane,tls8103";
            reg = <0>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            te-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            backlight = <&backlight>;
            teralane,bits-per-pixel = <12>;
            teralane,temperature-slopes = <10000>;

            panel-timing {
                hactive = <128>;
                vactive = <128>;
                hback-porch = <2>;
                vback-porch = <1>;
                clock-frequency = <0>;
                hfront-porch = <0>;
                hsync-len = <0>;
                vfront-porch = <0>;
                vsync-len = <0>;
            };
        };
    };
