(import (chezscheme))

(define (range a b) (if (> a b) '() (cons a (range (+ a 1) b))))
(define (transform f xs) (if (null? xs) '() (cons (f (car xs)) (transform f (cdr xs)))))
(define (select keep? xs)
  (cond [(null? xs) '()]
        [(keep? (car xs)) (cons (car xs) (select keep? (cdr xs)))]
        [else (select keep? (cdr xs))]))
(define (sum xs) (if (null? xs) 0 (+ (car xs) (sum (cdr xs)))))

(define (one-round k)
  (sum (select (lambda (x) (not (= (remainder x 3) 0)))
               (transform (lambda (x) (+ (* x x) k)) (range 1 10000)))))

(define (main n)
  (do ([k n (- k 1)] [total 0 (remainder (+ total (one-round k)) 1000000007)]) ((= k 0) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
