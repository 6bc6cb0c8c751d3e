### A model made this translation, and no speaker of the language has checked it.

receipt = Ihr Beleg
    .subject = Ihr Beleg von { -shop }, { $number }
    .preview = Sie haben am { DATETIME($paid, dateStyle: "long") } { $total } bezahlt.
thanks = Vielen Dank, { $name }
sending = Wir verpacken und versenden <b>{ items }</b> innerhalb von zwei Werktagen.
items = { $count } Artikel
order = Bestellung
paid-on = Bezahlt am
total = Gesamt
view-order = Bestellung ansehen
questions = Fragen zu Ihrer Bestellung? <link>Schreiben Sie uns</link>.
