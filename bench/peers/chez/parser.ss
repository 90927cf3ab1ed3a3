(import (chezscheme))

(define (source depth seed)
  (if (= depth 0)
      (number->string (remainder seed 1000))
      (let ([left (source (- depth 1) (remainder (+ (* seed 75) 74) 65537))]
            [right (source (- depth 1) (remainder (+ (* seed 171) 11) 65537))])
        (case (remainder seed 3)
          [(0) (string-append "(" left " + " right ")")]
          [(1) (string-append left " * " right)]
          [else (string-append "(" left " - " right ")")]))))

;; A token is a symbol or a number.
(define (tokens text)
  (define end (string-length text))
  (define (from i)
    (if (= i end)
        '()
        (case (string-ref text i)
          [(#\space) (from (+ i 1))]
          [(#\() (cons 'open (from (+ i 1)))]
          [(#\)) (cons 'close (from (+ i 1)))]
          [(#\*) (cons 'times (from (+ i 1)))]
          [(#\+) (cons 'plus (from (+ i 1)))]
          [(#\-) (cons 'minus (from (+ i 1)))]
          [else (number 0 i)])))
  (define (number n i)
    (if (and (< i end) (char<=? #\0 (string-ref text i) #\9))
        (number (+ (* 10 n) (char- (string-ref text i) #\0)) (+ i 1))
        (cons n (from i))))
  (from 0))

;; A tree is a number or an operation.
(define-record-type operation (nongenerative) (sealed #t) (fields kind left right))

(define (next-is? token ts) (and (pair? ts) (eq? (car ts) token)))
(define (expression ts) (let-values ([(first rest) (term ts)]) (more-terms first rest)))
(define (more-terms left ts)
  (if (or (next-is? 'plus ts) (next-is? 'minus ts))
      (let-values ([(right rest) (term (cdr ts))])
        (more-terms (make-operation (car ts) left right) rest))
      (values left ts)))
(define (term ts) (let-values ([(first rest) (factor ts)]) (more-factors first rest)))
(define (more-factors left ts)
  (if (next-is? 'times ts)
      (let-values ([(right rest) (factor (cdr ts))])
        (more-factors (make-operation 'times left right) rest))
      (values left ts)))
(define (factor ts)
  (if (next-is? 'open ts)
      (let-values ([(inner rest) (expression (cdr ts))])
        (assert (next-is? 'close rest))
        (values inner (cdr rest)))
      (begin (assert (number? (car ts))) (values (car ts) (cdr ts)))))

(define (evaluate tree)
  (if (operation? tree)
      (let ([a (evaluate (operation-left tree))] [b (evaluate (operation-right tree))])
        (remainder (case (operation-kind tree)
                     [(plus) (+ a b)]
                     [(minus) (+ (- a b) 1000003)]
                     [else (* a b)])
                   1000003))
      tree))

(define sample (source 12 1))
(define (one-round k)
  (let-values ([(tree rest) (expression (tokens (string-append (number->string k) " + " sample)))])
    (evaluate tree)))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
