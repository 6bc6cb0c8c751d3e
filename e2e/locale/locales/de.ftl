cardinal =
    { NUMBER($n) ->
        [one] one
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
       *[other] other
    }
