photos =
    { $count ->
        [0] no photos
        [one] one photo
       *[other] { $count } photos
    }
shared =
    { $plan ->
        [pro] { $name } (Pro)
        [team] The team of <b>{ $name }</b>
       *[other] { $name }
    } shared <b>{ photos }</b>.
gift =
    { $is-gift ->
        [true] It is a gift.
       *[false] Enjoy.
    }
