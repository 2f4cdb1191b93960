; The captures are documented on `Mark` in src/syntax/query.rs. Declarations that carry a type or a
; value are lowered in src/syntax/rust/.

[
  (block)
  (while_expression)
  (for_expression)
  (loop_expression)
] @scope.block

(block (label) @bind.label)
(while_expression (label) @bind.label)
(for_expression (label) @bind.label)
(loop_expression (label) @bind.label)
(break_expression (label) @reference.label)
(continue_expression (label) @reference.label)

[
  (visibility_modifier)
  (for_lifetimes)
  (use_bounds)
  (lifetime)
] @skip
