(import (chezscheme))

(define (merge-lists xs ys)
  (cond [(null? xs) ys]
        [(null? ys) xs]
        [(<= (car xs) (car ys)) (cons (car xs) (merge-lists (cdr xs) ys))]
        [else (cons (car ys) (merge-lists xs (cdr ys)))]))

(define (sort-first n xs)
  (if (= n 1)
      (list (car xs))
      (let ([half (quotient n 2)])
        (merge-lists (sort-first half xs) (sort-first (- n half) (list-tail xs half))))))

(define (randoms n seed rest)
  (if (= n 0) rest (randoms (- n 1) (remainder (* seed 48271) 2147483647) (cons seed rest))))
(define (checksum xs) (fold-left (lambda (sum h) (remainder (+ (* 31 sum) h) 1000000007)) 0 xs))

(define (main n) (checksum (sort-first n (randoms n 1 '()))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
