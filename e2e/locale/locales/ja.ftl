cardinal =
    { NUMBER($n) ->
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
       *[other] other
    }
