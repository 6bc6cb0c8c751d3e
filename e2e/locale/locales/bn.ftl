cardinal =
    { NUMBER($n) ->
        [one] one
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
        [one] one
        [two] two
        [few] few
        [many] many
       *[other] other
    }
