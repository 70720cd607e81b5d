# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1852.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1852 greyscale LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The SSD1852 drives STN glass of up to 128x128 dots and an icon row, in four
  greys. It has 4-wire SPI, SPI with a length command, and 8-bit 8080 and 6800
  buses.

  The length command needs reset-gpios, since only a reset restores lost
  framing. The parallel buses need cs-gpios, since that line latches each byte.

properties:
  compatible:
    const: solomon,ssd1852

  spi-max-frequency:
    maximum: 16666666

  data-gpios:
    maxItems: 8

  solomon,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires. The least, which is the
      default, is 100 on an 8080 bus and 200 on a 6800 bus.
    minimum: 100
    maximum: 100000

  te-gpios: false

  vdd-supply:
    description: This feeds the logic.

  vci-supply:
    description: This feeds the booster, with no less than the logic supply.

  vcc-supply:
    description: This feeds the regulator, in place of the booster.

  vl6-supply:
    description: This is the drive voltage, in place of booster and regulator.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 128
      vactive:
        minimum: 1
        maximum: 128
      hback-porch:
        items:
          - maximum: 127
      vback-porch:
        items:
          - maximum: 127

  solomon,icon-row:
    description: The icon row is wired, and lies below the last row.
    type: boolean

  solomon,inverted:
    description: The glass shows a negative picture.
    type: boolean

  solomon,vlcd-microvolt:
    description:
      The glass gets this voltage, VL6. It must be 0.5 V below the booster's
      output, which may be only 95% of its multiple of VCI. The maximum is the
      chip's absolute one, and not a voltage to use. The default suits common
      glass, at the bias and the number of rows in use.
    minimum: 3381000
    maximum: 15000000

  solomon,vci-microvolt:
    description: The booster is fed with this voltage.
    minimum: 1800000
    maximum: 3300000
    default: 3300000

  solomon,booster-ratio:
    description:
      The booster multiplies VCI by this. Its output must stay within 18 V, and
      should stay under the absolute maximum of 15 V. The default is the lowest
      factor that is enough for the drive voltage.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 6

  solomon,external-vcc-microvolt:
    description:
      VCC comes from outside, at this level, and the booster stays off.
    minimum: 8600000
    maximum: 15000000

  solomon,external-vl6:
    description:
      The drive voltage comes from outside, and booster and regulator stay off.
      The default bias is then 1/12.
    type: boolean

  solomon,bias-ratio:
    description:
      The bias is 1 divided by this. The default is 12 if a voltage is given,
      and otherwise the best for the number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 5
    maximum: 12

  solomon,frame-rate-hz:
    description:
      The glass is refreshed at this rate, if the resistor is internal.
    enum: [76, 80, 83, 87, 90, 95, 100, 106]
    default: 90

  solomon,external-oscillator-resistor:
    description: An external resistor sets the frame rate.
    type: boolean

  solomon,inversion-lines:
    description:
      The polarity of the drive reverses after this many rows, or with 0 once a
      frame. The number must not divide the rows that are scanned. Those are
      vactive, but at least 16, plus the icon row.
    $ref: /schemas/types.yaml#/definitions/uint32
    oneOf:
      - const: 0
      - minimum: 3
        maximum: 33
    default: 0

  solomon,temperature-coefficient:
    description:
      The drive voltage falls by this many parts per million for each degree
      warmer.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [500, 850, 1250, 1600, 1800, 2100, 2300, 2500]
    default: 1250

  solomon,com-scan-mode:
    description:
      This says in which order the COM outputs are wired. It is the top two bits
      of the parameter of the command FC.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 3
    default: 0

  solomon,pwm-levels:
    description: The pulses that make the greys have this many widths.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [9, 12, 15]
    default: 15

  solomon,frc-frames:
    description: Each grey is spread over this many frames.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 4
    default: 4

  solomon,palette:
    description:
      The cells are the pulse widths for frames 1 to 4 of white, light grey,
      dark grey and black, each at most solomon,pwm-levels. The default is
      linear.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 16
    maxItems: 16
    items:
      maximum: 15

required:
  - compatible

dependencies:
  solomon,write-cycle-ns: [data-gpios]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      required:
        - data-gpios
    then:
      required:
        - cs-gpios

  - if:
      required:
        - e-gpios
    then:
      properties:
        solomon,write-cycle-ns:
          minimum: 200

  - if:
      not:
        required:
          - dc-gpios
    then:
      properties:
        spi-max-frequency:
          maximum: 8333333
      required:
        - reset-gpios

  - if:
      required:
        - solomon,external-oscillator-resistor
    then:
      properties:
        solomon,frame-rate-hz: false

  - if:
      required:
        - solomon,external-vcc-microvolt
    then:
      properties:
        solomon,booster-ratio: false

  - if:
      required:
        - solomon,external-vl6
    then:
      properties:
        solomon,booster-ratio: false
        solomon,vlcd-microvolt: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1852";
            reg = <0>;
            spi-max-frequency = <8000000>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            solomon,vlcd-microvolt = <11500000>;
            solomon,bias-ratio = <10>;
            solomon,inversion-lines = <13>;

            panel-timing {
                hactive = <128>;
                vactive = <96>;
                hback-porch = <0>;
                vback-porch = <16>;
                clock-frequency = <0>;
                hfront-porch = <0>;
                hsync-len = <0>;
                vfront-porch = <0>;
                vsync-len = <0>;
            };
        };
    };
