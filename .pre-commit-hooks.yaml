- id: slicelens
  name: slicelens
  description: Report bugs in the use of Go slices.
  entry: slicelens check
  language: node
  types: [go]
  exclude: (^|/)(vendor|testdata)/
  # One process loads each package once, and has threads of its own.
  require_serial: true
