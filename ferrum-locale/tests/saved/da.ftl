a =
    Grüße,
    { $n ->
        [one] eine Größe
       *[other] schöne Größen
    }
