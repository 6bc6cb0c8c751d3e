cardinal =
    { NUMBER($n) ->
        [one] one
        [many] many
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
        [one] one
       *[other] other
    }
