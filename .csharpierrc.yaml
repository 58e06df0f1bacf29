printWidth: 140
indentSize: 4
endOfLine: lf
