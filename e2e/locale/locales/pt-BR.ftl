cardinal =
    { NUMBER($n) ->
        [one] one
        [many] many
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
       *[other] other
    }
