### A model made this translation, and no speaker of the language has checked it.

-shop = مارلويك

receipt = إيصالك
    .subject = إيصالك من { -shop }، { $number }
    .preview = دفعت { $total } في { DATETIME($paid, dateStyle: "long") }.
thanks = شكرًا لك يا { $name }
sending = سنغلّف طلبك (<b>{ items }</b>) ونرسله خلال يومي عمل.
items =
    { $count ->
        [zero] لا قطع
        [one] قطعة واحدة
        [two] قطعتان
        [few] { $count } قطع
        [many] { $count } قطعة
       *[other] { $count } قطعة
    }
order = الطلب
paid-on = تاريخ الدفع
total = المجموع
view-order = عرض الطلب
questions = هل لديك سؤال عن طلبك؟ <link>راسلنا</link>.
