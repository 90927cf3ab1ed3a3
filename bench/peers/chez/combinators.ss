(import (chezscheme))

(define (return x) (lambda (input ok fail) (ok x input)))
(define (bind p next)
  (lambda (input ok fail) (p input (lambda (x rest) ((next x) rest ok fail)) fail)))
(define (either p q) (lambda (input ok fail) (p input ok (lambda () (q input ok fail)))))
(define (satisfy test)
  (lambda (input ok fail)
    (if (and (pair? input) (test (car input))) (ok (car input) (cdr input)) (fail))))
(define (symbol code) (satisfy (lambda (c) (= c code))))

(define (chain p operator)
  (define (more left)
    (either (bind operator (lambda (f) (bind p (lambda (right) (more (f left right))))))
            (return left)))
  (bind p more))

(define digit (bind (satisfy (lambda (c) (<= 48 c 57))) (lambda (c) (return (- c 48)))))
(define number (chain digit (return (lambda (a b) (+ (* 10 a) b)))))
(define plus (bind (symbol 43) (lambda (_) (return (lambda (a b) (remainder (+ a b) 1000003))))))
(define times (bind (symbol 42) (lambda (_) (return (lambda (a b) (remainder (* a b) 1000003))))))
(define (factor input ok fail)
  ((either number
           (bind (symbol 40)
                 (lambda (_)
                   (bind expression (lambda (x) (bind (symbol 41) (lambda (_) (return x))))))))
   input ok fail))
(define (expression input ok fail) ((chain (chain factor times) plus) input ok fail))

(define (source depth seed rest)
  (if (= depth 0)
      (cons* (+ 49 (remainder seed 9)) (+ 48 (remainder seed 10)) rest)
      (let ([right (source (- depth 1) (remainder (+ (* seed 171) 11) 65537) (cons 41 rest))])
        (cons 40
              (source (- depth 1)
                      (remainder (+ (* seed 75) 74) 65537)
                      (cons (+ 42 (remainder seed 2)) right))))))

(define (main n)
  (do ([k n (- k 1)]
       [total 0 (+ total (expression (source 8 k '()) (lambda (x rest) x) (lambda () -1)))])
      ((= k 0) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
