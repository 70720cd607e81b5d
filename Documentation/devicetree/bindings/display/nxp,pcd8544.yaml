# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/nxp,pcd8544.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP (Philips) PCD8544 monochrome LCD controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The PCD8544 drives STN glass of 84x48 dots, as on many Nokia 3310 and 5110
  modules. It has only 4-wire SPI.

properties:
  compatible:
    const: nxp,pcd8544

  spi-max-frequency:
    maximum: 4000000

  data-gpios: false
  te-gpios: false

  vdd-supply:
    description: This feeds the logic, at the pin VDD1.

  vdd2-supply:
    description:
      This feeds the voltage generator, and is usually joined to VDD1.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        minimum: 1
        maximum: 84
      vactive:
        minimum: 1
        maximum: 48
      hback-porch:
        items:
          - maximum: 83
      vback-porch:
        items:
          - maximum: 47

  nxp,inverted:
    description: The glass shows a negative picture.
    type: boolean

  nxp,vlcd-microvolt:
    description:
      The glass gets this voltage at 27 C, in steps of 60 mV. With the rise from
      nxp,temperature-slope it must stay within 8.5 V at -25 C. The default
      suits common glass at the bias in use, and is 6.9 V at 1/7. The chip is
      specified from 6 V, but less does no harm, and much glass needs it.
    minimum: 3060000
    maximum: 8448000

  nxp,bias-ratio:
    description: The bias is 1 divided by this.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 11
    default: 7

  nxp,temperature-slope:
    description:
      The drive voltage falls by this many microvolts for each degree warmer.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1000, 9000, 17000, 24000]
    default: 1000

required:
  - compatible
  - reg
  - dc-gpios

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
            compatible = "nxp,pcd8544";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
