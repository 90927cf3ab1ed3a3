(import (chezscheme))

;; A leaf is #f.
(define-record-type node (nongenerative) (sealed #t) (fields left value right))

(define (build depth value)
  (and (> depth 0)
       (make-node (build (- depth 1) (* 2 value)) value (build (- depth 1) (+ (* 2 value) 1)))))
(define (mirror tree)
  (and tree (make-node (mirror (node-right tree)) (node-value tree) (mirror (node-left tree)))))
(define (fold f z tree)
  (if tree (f (fold f z (node-left tree)) (node-value tree) (fold f z (node-right tree))) z))

(define (size tree) (fold (lambda (left value right) (+ left 1 right)) 0 tree))
(define (weight tree) (fold (lambda (left value right) (- (+ (* 2 left) value) right)) 0 tree))

(define (main n)
  (let loop ([k n] [total 0])
    (if (= k 0)
        total
        (let ([tree (build 16 k)])
          (loop (- k 1) (remainder (+ total (size tree) (weight (mirror tree))) 1000000007))))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
