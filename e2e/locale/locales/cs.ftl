cardinal =
    { NUMBER($n) ->
        [one] one
        [few] few
        [many] many
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
       *[other] other
    }
