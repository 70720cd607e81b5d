# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/teralane,tls8204.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Teralane TLS8204 monochrome LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The TLS8204 drives STN glass of up to 102x67 dots and an icon row. It has
  4-wire SPI, SPI with 9-bit words, and 8-bit 8080 and 6800 buses.

properties:
  compatible:
    oneOf:
      - const: teralane,tls8204
      - description: This board has 84x48 dots, which start at COM row 3.
        items:
          - const: olimex,mod-lcd3310
          - const: teralane,tls8204

  spi-max-frequency:
    maximum: 6666666

  data-gpios:
    maxItems: 8

  teralane,write-cycle-ns:
    description:
      A write on a parallel bus takes this long, and all other times grow with
      it. Raise it for a low supply or long wires. The least, which is the
      default, is 400 on an 8080 bus and 240 on a 6800 bus.
    minimum: 240
    maximum: 100000

  te-gpios: false

  vdd-supply:
    description: This feeds the logic.

  vdd2-supply:
    description: This feeds the booster.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 102
      vactive:
        minimum: 1
        maximum: 67
      hback-porch:
        items:
          - maximum: 101
      vback-porch:
        items:
          - maximum: 66

  teralane,icon-row:
    description: The icon row is wired, and lies below the last row.
    type: boolean

  teralane,inverted:
    description: The glass shows a negative picture.
    type: boolean

  teralane,vlcd-microvolt:
    description:
      The glass gets this voltage, in steps of 30 mV. The default suits common
      glass at the bias in use. It is 8.91 V at 1/7, or 6 V at 1/9 in the low
      range.
    minimum: 2940000
    maximum: 9500000

  teralane,low-voltage-range:
    description:
      The /PRH pin is high, and the glass needs the low range of voltages.
      Without this flag, a voltage is in the high range, since /PRH can force
      that range without the host knowing.
    type: boolean

  teralane,strapped-voltage-range:
    description:
      The /PRH pin chooses the range. The glass gets the voltage if /PRH is low,
      and 3.81 V less, down to about 4 V, if it is high. This is the default if
      neither a voltage nor the low range is given.
    type: boolean

  teralane,bias-ratio:
    description:
      The bias is 1 divided by this. The default is 7 if the range is left to
      the /PRH pin, and otherwise 9.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 11

  teralane,booster-ratio:
    description:
      The booster multiplies its supply by this. By default the CP pin chooses.
      The default is 4 if teralane,booster-efficiency is given, or a voltage
      whose range is not left to /PRH.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 5

  teralane,booster-efficiency:
    description:
      At a higher level, the booster drives more load and draws more current.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 2

  teralane,frame-rate-hz:
    description: The glass is refreshed at this rate.
    enum: [55, 65, 68, 70, 73, 76, 80, 137]
    default: 73

  teralane,inversion-lines:
    description:
      The polarity of the drive reverses after this many rows, or with 0 once a
      frame.
    $ref: /schemas/types.yaml#/definitions/uint32
    oneOf:
      - const: 0
      - minimum: 3
        maximum: 33
    default: 0

required:
  - compatible

dependencies:
  teralane,write-cycle-ns: [data-gpios]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      required:
        - teralane,low-voltage-range
    then:
      properties:
        teralane,vlcd-microvolt:
          maximum: 6750000
        teralane,strapped-voltage-range: false
    else:
      properties:
        teralane,vlcd-microvolt:
          minimum: 6750000

  - if:
      required:
        - wr-gpios
    then:
      properties:
        teralane,write-cycle-ns:
          minimum: 400

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "olimex,mod-lcd3310", "teralane,tls8204";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "teralane,tls8204";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        e-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        rotation = <180>;
        teralane,bias-ratio = <7>;
        teralane,low-voltage-range;
        teralane,vlcd-microvolt = <5400000>;

        panel-timing {
            hactive = <96>;
            vactive = <64>;
            hback-porch = <3>;
            vback-porch = <0>;
            clock-frequency = <0>;
            hfront-porch = <0>;
            hsync-len = <0>;
            vfront-porch = <0>;
            vsync-len = <0>;
        };
    };
