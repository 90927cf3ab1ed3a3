(import (chezscheme))

(define-record-type order (nongenerative) (sealed #t) (fields customer quantity price status))

(define (nth-order batch i)
  (let ([n (remainder (* (+ (* batch 5000) i) 48271) 2147483647)])
    (make-order (string-append "customer " (number->string (remainder n 499)))
                (+ (remainder n 7) 1)
                (+ (remainder n 1000) 50)
                (if (= (remainder n 11) 0) 'cancelled 'paid))))

(define (spent orders)
  (fold-left + 0 (map (lambda (o) (* (order-quantity o) (order-price o))) orders)))

(define (group-by key xs)
  (let ([groups (make-hashtable string-hash string=?)])
    (for-each (lambda (x) (hashtable-update! groups (key x) (lambda (group) (cons x group)) '()))
              xs)
    (vector->list (hashtable-cells groups))))

(define (ranks-before? a b)
  (or (> (cdr a) (cdr b)) (and (= (cdr a) (cdr b)) (string<? (car a) (car b)))))

(define (report batch)
  (let* ([paid (filter (lambda (o) (eq? (order-status o) 'paid))
                       (map (lambda (i) (nth-order batch (+ i 1))) (iota 5000)))]
         [totals (map (lambda (group) (cons (car group) (spent (cdr group))))
                      (group-by order-customer paid))])
    (fold-left (lambda (check entry)
                 (remainder (+ (* 31 check) (cdr entry) (string-length (car entry))) 1000000007))
               0
               (list-head (sort ranks-before? totals) 100))))

(define (main n)
  (do ([k 1 (+ k 1)] [total 0 (+ total (report k))]) ((> k n) (remainder total 1000000007))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
