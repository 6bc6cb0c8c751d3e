-brand = Acme
hello = Hello, { $name }!
items =
    { $count ->
        [0] No items
        [one] { $count } item
       *[other] { $count } items
    }
place =
    { NUMBER($rank, type: "ordinal") ->
        [one] { $rank }st
        [two] { $rank }nd
        [few] { $rank }rd
       *[other] { $rank }th
    }
stars =
    { NUMBER($stars, minimumFractionDigits: 1) ->
        [one] one star
       *[other] { NUMBER($stars, minimumFractionDigits: 1) } stars
    }
shared = { $name } shared { $count ->
        [one] a photo with { $name }
       *[other] <b>{ $count } photos</b>
    }<b></b>.
invited = { $name } invited you.
plan =
    { $type ->
        [pro] Pro
        [team] Team
       *[other] Free
    }
gift =
    { $is-gift ->
        [true] Wrapped
       *[false] Plain
    }
about = About { -brand }
logo =
    .alt = The logo of { -brand }
welcome = { hello } Welcome to { -brand }.
terms = Read <link>our terms</link>.
both = <b>One</b> and <link>two <b>three</b></link><br/>
see = See { $page }.
hostile = <script>alert(1)</script> & <b>bold</b> { "{{" } "quoted"
long =
    One line,
    and another.
paid = You paid { $total } on { $date }.
price = From { NUMBER($price, minimumFractionDigits: 0) }
statement = Statement for { DATETIME(LAST_MONTH($date), month: "long", year: "numeric") }, in { QUARTER(LAST_MONTH($date)) ->
        [4] the last quarter
       *[other] quarter { QUARTER(LAST_MONTH($date)) }
    }
# Optional: $name
bye = Bye, { $name }
help-url = https://example.com/help
only-english =
    { $count ->
        [one] { $count } thing
       *[other] { $count } things
    }
