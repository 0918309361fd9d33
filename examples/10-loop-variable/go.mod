module loopvariable

go 1.21
