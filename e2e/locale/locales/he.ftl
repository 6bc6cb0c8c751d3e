cardinal =
    { NUMBER($n) ->
        [one] one
        [two] two
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
       *[other] other
    }
