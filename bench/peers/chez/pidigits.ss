(import (chezscheme))

(define (digit-at x q r t) (quotient (+ (* q x) r) t))

(define (digits n k q r t sum)
  (if (= n 0)
      sum
      (let ([digit (digit-at 3 q r t)])
        (if (= digit (digit-at 4 q r t))
            (digits (- n 1) k (* 10 q) (* 10 (- r (* digit t))) t
                    (remainder (+ (* 31 sum) digit) 1000000007))
            (let ([odd (+ (* 2 k) 1)])
              (digits n (+ k 1) (* q k) (* (+ (* 2 q) r) odd) (* t odd) sum))))))

(define (main n) (digits n 2 1 6 3 0))

(printf "~a~%" (main (string->number (cadr (command-line)))))
