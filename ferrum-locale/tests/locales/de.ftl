### A model made the translations in this folder.

-brand = Acme
hello = Hallo, { $name }!
items = { $count } Artikel
about = Über { -brand }
logo =
    .alt = Das Logo von { -brand }
welcome = { hello } Willkommen bei { -brand }.
terms = <link>Unsere Bedingungen</link> lesen.
paid = Sie haben am { DATETIME($date, dateStyle: "long") } { $total } bezahlt.
bye = Tschüss
