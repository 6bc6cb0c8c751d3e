-brand =
    { $case ->
       *[nominative] Akma
        [locative] Akmie
    }
    .gender = feminine
hello = Cześć, { $name }!
items =
    { $count ->
        [one] { $count } produkt
        [few] { $count } produkty
        [many] { $count } produktów
       *[other] { $count } produktu
    }
place = { $rank }.
shared = { $name }: { $count ->
        [one] zdjęcie
       *[other] <b>zdjęcia: { $count }</b>
    }.
invited =
    { $gender ->
        [female] { $name } zaprosiła Cię.
       *[other] { $name } zaprosił Cię.
    }
about = O { -brand(case: "locative") }
welcome =
    { -brand.gender ->
        [feminine] Nasza { -brand } wita. { hello }
       *[other] Nasz { -brand } wita. { hello }
    }
statement = Wyciąg: { DATETIME(LAST_MONTH($date), month: "long") }
