### A model made this translation.

photos = 写真{ $count }枚
shared = { $name }さんが<b>{ photos }</b>を共有しました。
