(import (chezscheme))

;; A formula is a number, a symbol or one of these records.
(define-record-type sum (nongenerative) (sealed #t) (fields left right))
(define-record-type product (nongenerative) (sealed #t) (fields left right))
(define-record-type power (nongenerative) (sealed #t) (fields base exponent))

(define (add a b)
  (cond [(and (number? a) (number? b)) (+ a b)]
        [(eqv? a 0) b]
        [(eqv? b 0) a]
        [else (make-sum a b)]))
(define (multiply a b)
  (cond [(and (number? a) (number? b)) (* a b)]
        [(or (eqv? a 0) (eqv? b 0)) 0]
        [(eqv? a 1) b]
        [(eqv? b 1) a]
        [else (make-product a b)]))
(define (to-the a n) (case n [(0) 1] [(1) a] [else (make-power a n)]))

(define (derive x f)
  (cond [(sum? f) (add (derive x (sum-left f)) (derive x (sum-right f)))]
        [(product? f)
         (let ([a (product-left f)] [b (product-right f)])
           (add (multiply (derive x a) b) (multiply a (derive x b))))]
        [(power? f)
         (let ([a (power-base f)] [n (power-exponent f)])
           (multiply (multiply n (to-the a (- n 1))) (derive x a)))]
        [(eq? f x) 1]
        [else 0]))

(define prime 1000003)
(define (raise-to base n) (if (= n 0) 1 (remainder (* base (raise-to base (- n 1))) prime)))
(define (evaluate value-of f)
  (cond [(sum? f)
         (remainder (+ (evaluate value-of (sum-left f)) (evaluate value-of (sum-right f))) prime)]
        [(product? f)
         (remainder (* (evaluate value-of (product-left f)) (evaluate value-of (product-right f)))
                    prime)]
        [(power? f) (raise-to (evaluate value-of (power-base f)) (power-exponent f))]
        [(symbol? f) (value-of f)]
        [else (remainder f prime)]))

(define (formula k)
  (multiply (multiply (to-the (add (to-the 'x 2) (multiply k 'y)) 5)
                      (to-the (add (multiply 'x 'y) 3) 4))
            (add 'x k)))

(define (one-round k)
  (evaluate (lambda (name) (if (eq? name 'x) 2 5))
            (fold-left (lambda (f x) (derive x f)) (formula k) '(x x y x x y x))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
