; The captures are documented on `Mark` in src/syntax/query.rs. Declarations that carry a type or a
; value are lowered in src/syntax/javascript/.

[
  (statement_block)
  (switch_body)
  (for_statement)
  (for_in_statement)
  (catch_clause)
  (labeled_statement)
] @scope.block

(with_statement) @scope.dynamic

(catch_clause parameter: (_) @bind.variable)

(labeled_statement label: (_) @bind.label)
(break_statement label: (_) @reference.label)
(continue_statement label: (_) @reference.label)

[
  (jsx_closing_element)
  (jsx_namespace_name)
  (import_attribute)
] @skip

((call_expression function: (identifier) @_function) @opens.module
  (#any-of? @_function "eval" "importScripts"))
