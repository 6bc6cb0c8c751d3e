### A model made this translation, and no speaker of the language has checked it.

receipt = 領収書
    .subject = { -shop }の領収書（{ $number }）
    .preview = { DATETIME($paid, dateStyle: "long") }に{ $total }をお支払いいただきました。
thanks = { $name }様、ありがとうございます
sending = ご注文の<b>{ items }</b>は、包装のうえ2営業日以内に発送いたします。
items = { $count }点
order = 注文番号
paid-on = お支払い日
total = 合計
view-order = 注文を確認する
questions = ご注文についてのご質問は、<link>こちらからお問い合わせください</link>。
