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
    description: The default is the chip's limit.

  spi-cpha: true
  spi-cpol: true

  spi-3wire:
    description:
      The data line can be turned round, so that a chip that answers on SPI can
      be read. This is not the mode without a D/C line, which datasheets call
      3-wire.

  data-gpios:
    description: Data lines of a parallel bus, D0 first.
    minItems: 8
    maxItems: 16

  dc-gpios:
    description: D/C, also called A0 or RS. Asserted for data.
    maxItems: 1

  cs-gpios:
    description:
      Chip select of a parallel bus, unless tied. The pin is active low.
    maxItems: 1

  wr-gpios:
    description: Write strobe of an 8080 bus. The pin is active low.
    maxItems: 1

  rd-gpios:
    description: Read strobe of an 8080 bus, unless tied. The pin is active low.
    maxItems: 1

  e-gpios:
    description: Strobe of a 6800 bus. The pin is active high.
    maxItems: 1

  rw-gpios:
    description: Direction of a 6800 bus, unless tied. Asserted for a read.
    maxItems: 1

  reset-gpios:
    description: Asserted to hold the chip in reset. The pin is active low.

  panel-timing:
    description:
      The outputs that the glass is wired to, by default all of them. hactive
      and vactive are its size, hback-porch is its first SEG column and
      vback-porch its first COM row. It must lie within the chip's outputs. The
      other properties have no meaning here and should be 0.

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
