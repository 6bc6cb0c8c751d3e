cardinal =
    { NUMBER($n) ->
        [zero] zero
        [one] one
        [two] two
        [few] few
        [many] many
       *[other] other
    }
ordinal =
    { NUMBER($n, type: "ordinal") ->
        [zero] zero
        [one] one
        [two] two
        [few] few
        [many] many
       *[other] other
    }
