# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/glcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of graphic LCD and OLED controllers with on-chip RAM

maintainers:
  - Filled in by make series <nobody@example.invalid>

description: |
  These controllers refresh a small panel from their own RAM. Strap pins choose
  their host interface, and the node shows that choice by its place and its
  GPIOs:

    child of an SPI controller, dc-gpios   4-wire SPI
    child of an SPI controller alone       the chip's own framing of D/C
    child of an I2C controller             I2C, with a control byte
    data-gpios, dc-gpios and wr-gpios      8080 bus on GPIOs
    data-gpios, dc-gpios and e-gpios       6800 bus on GPIOs

  A panel's compatible implies its size and drive settings, and properties in
  the node override them. A voltage between two of the chip's steps means the
  lower one.

properties:
  reg:
    maxItems: 1

  spi-max-frequency:
    description: By default, the clock is the fastest that the chip allows.

  spi-cpha: true
  spi-cpol: true

  spi-3wire:
    description:
      The host can turn the data line round, and so read a chip that answers on
      SPI. This is not the mode without a D/C line, which datasheets call
      3-wire.

  data-gpios:
    description: These are the data lines of a parallel bus, D0 first.
    minItems: 8
    maxItems: 16

  dc-gpios:
    description: This is D/C, also called A0 or RS. It is asserted for data.
    maxItems: 1

  cs-gpios:
    description:
      This is a parallel bus's active-low chip select, unless that is tied low.
    maxItems: 1

  wr-gpios:
    description: This is the active-low write strobe of an 8080 bus.
    maxItems: 1

  rd-gpios:
    description: This is the active-low read strobe of an 8080 bus, if wired.
    maxItems: 1

  e-gpios:
    description: This is the active-high strobe of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: This is R/W on a 6800 bus, if wired. It is asserted to read.
    maxItems: 1

  reset-gpios:
    description: This active-low line holds the chip in reset.

  panel-timing:
    description:
      This says which of the chip's outputs the glass is wired to. hactive and
      vactive are its size, hback-porch is its first SEG column and vback-porch
      its first COM row. By default it has all outputs, unless the chip's
      binding says otherwise. The other timings have no meaning here and should
      be 0.

  flip-horizontal:
    description: The columns are mirrored within the glass, after rotation.

  flip-vertical:
    description: The rows are mirrored within the glass, after rotation.

  width-mm:
    maximum: 65535

  height-mm:
    maximum: 65535

  display-timings: false
  enable-gpios: false
  port: false
  power-supply: false

dependencies:
  cs-gpios: [data-gpios]
  data-gpios: [dc-gpios]
  e-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [e-gpios]
  wr-gpios: [data-gpios]

oneOf:
  - required:
      - reg
  - required:
      - wr-gpios
  - required:
      - e-gpios

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      required:
        - data-gpios
    then:
      properties:
        reg: false

additionalProperties: true
