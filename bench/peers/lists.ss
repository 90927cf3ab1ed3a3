;; Lists as closures, as in the λ-programs.

(define (nil empty) (lambda (more) empty))
(define (kons h) (lambda (t) (lambda (empty) (lambda (more) ((more h) t)))))
