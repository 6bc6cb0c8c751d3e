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
       *[other] other
    }

significant = { NUMBER($n, minimumSignificantDigits: 2, maximumSignificantDigits: 3) }
padded = { NUMBER($n, minimumIntegerDigits: 3, minimumFractionDigits: 1, useGrouping: "false") }
code = { NUMBER($n, currencyDisplay: "code") }
narrow = { NUMBER($n, currencyDisplay: "narrowSymbol") }
weekday = { DATETIME($n, weekday: "short", month: "short", day: "numeric") }
numeric = { DATETIME($n, year: "numeric", month: "2-digit", day: "2-digit") }
clock = { DATETIME($n, hour: "numeric", minute: "numeric", hour12: "false") }
