; The captures are documented on `Mark` in src/syntax/query.rs. Declarations that carry a type or a
; value are lowered in src/syntax/python/.

(case_pattern) @bind.variable

[
  (future_import_statement)
  (exec_statement)
] @skip

((call function: (identifier) @_function) @opens.module
  (#any-of? @_function "exec" "execfile"))

; locals().update(...), vars()["x"] = ...
((attribute object: (call function: (identifier) @_function) @opens.module)
  (#any-of? @_function "locals" "vars"))
((subscript value: (call function: (identifier) @_function) @opens.module)
  (#any-of? @_function "locals" "vars"))

; setattr(sys.modules[__name__], ...)
((subscript subscript: (identifier) @_key) @opens.module
  (#eq? @_key "__name__"))
