val _ = use "_inner.sml"
val outer = inner <+> 2
