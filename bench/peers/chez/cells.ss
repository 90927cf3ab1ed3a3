(import (chezscheme))

(define (up-to n rest) (if (= n 0) rest (up-to (- n 1) (cons n rest))))
(define (checksum start xs)
  (fold-left (lambda (sum h) (remainder (+ (* 31 sum) h) 1000000007)) start xs))

(define (main n)
  (let ([xs (up-to n '())])
    (do ([k 5 (- k 1)] [sum 0 (checksum sum (reverse xs))]) ((= k 0) sum))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
