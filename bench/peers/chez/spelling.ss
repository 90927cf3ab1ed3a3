(import (chezscheme))

(define (entries c left above letters)
  (if (null? letters)
      '()
      (let ([here (min (+ (min left (cadr above)) 1)
                       (if (char=? (car letters) c) (car above) (+ (car above) 1)))])
        (cons here (entries c here (cdr above) (cdr letters))))))

(define (distance a b)
  (define letters (string->list b))
  (define (next-row above c)
    (let ([first (+ (car above) 1)]) (cons first (entries c first above letters))))
  (car (last-pair (fold-left next-row (iota (+ (string-length b) 1)) (string->list a)))))

(define (from-one n) (cdr (iota (+ n 1))))
(define (word seed)
  (list->string
    (map (lambda (i)
           (integer->char (+ 97 (remainder (remainder (+ (* seed i i 48271) i) 65537) 9))))
         (from-one (+ 6 (remainder seed 7))))))
(define dictionary (map word (from-one 500)))

(define (one-round k)
  (let ([wanted (word (+ 1000 k))])
    (apply min (map (lambda (entry) (distance wanted entry)) dictionary))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
