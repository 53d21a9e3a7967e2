; Operators are values, so the keywords can take any name.

(define 定義 define)
(定義 関数 lambda)
(定義 条件 cond)
(定義 先頭 car)
(定義 残り cdr)
(定義 連結 cons)
(定義 表示 display)

(定義 逆順
  (関数 (列 結果)
    (条件 列 (逆順 (残り 列) (連結 (先頭 列) 結果))
          結果)))

(表示 (逆順 '(春 夏 秋 冬) ()))
