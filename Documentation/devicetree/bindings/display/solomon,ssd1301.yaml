# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1301.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon SSD1301 monochrome OLED controller

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  The SSD1301 drives an OLED of up to 132x64 dots and an icon row. It has I2C,
  4-wire SPI, which needs dc-gpios, and 8-bit 8080 and 6800 buses. Its bus
  timing is inferred from related chips.

properties:
  compatible:
    oneOf:
      - const: solomon,ssd1301
      - description:
          This is the module's second display. It implies 96x39 dots and a frame
          divider of 8.
        items:
          - const: tianma,tm128160gkfwg-sub
          - const: solomon,ssd1301

  spi-max-frequency:
    maximum: 4000000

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

  vee-supply:
    description: This negative supply feeds the OLED drivers.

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

  solomon,icon-row:
    description: The icon row is wired, and lies below the last row.
    type: boolean

  solomon,inverted:
    description: The glass shows a negative picture.
    type: boolean

  default-brightness:
    description: The brightness starts at this step.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 255
    default: 128

  solomon,frame-divider:
    description: The oscillator is divided by this to clock the rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 6, 8]
    default: 6

  solomon,precharge-step:
    description:
      This sets the pre-charge. It is the high four bits of the parameter of D9.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 15
    default: 8

  solomon,short-precharge:
    description:
      The pre-charge is short, with 3 in place of 8 in the low four bits of the
      parameter of D9.
    type: boolean

  solomon,low-bias-current:
    description: The chip uses its low bias current.
    type: boolean

  solomon,low-power:
    description: The chip uses its low-power display mode.
    type: boolean

  solomon,full-current:
    description: The chip uses its full range of current, and not half of it.
    type: boolean

required:
  - compatible

dependencies:
  solomon,write-cycle-ns: [data-gpios]
  solomon,ignore-nak: [reg]

allOf:
  - $ref: glcd-common.yaml#

  - if:
      required:
        - spi-max-frequency
    then:
      required:
        - dc-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "tianma,tm128160gkfwg-sub", "solomon,ssd1301";
            reg = <0x3c>;
            vdd-supply = <&module_supply>;
            default-brightness = <96>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1301";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            solomon,icon-row;
        };
    };
