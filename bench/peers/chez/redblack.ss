(import (chezscheme))

;; A leaf is #f.
(define-record-type node
  (nongenerative)
  (sealed #t)
  (fields (immutable red? node-red?) (immutable left left) (immutable key key)
          (immutable right right)))

(define (red? t) (and t (node-red? t)))
(define (rotated a x b y c z d) (make-node #t (make-node #f a x b) y (make-node #f c z d)))

(define (balance is-red l k r)
  (cond [is-red (make-node #t l k r)]
        [(and (red? l) (red? (left l)))
         (let ([m (left l)]) (rotated (left m) (key m) (right m) (key l) (right l) k r))]
        [(and (red? l) (red? (right l)))
         (let ([m (right l)]) (rotated (left l) (key l) (left m) (key m) (right m) k r))]
        [(and (red? r) (red? (left r)))
         (let ([m (left r)]) (rotated l k (left m) (key m) (right m) (key r) (right r)))]
        [(and (red? r) (red? (right r)))
         (let ([m (right r)]) (rotated l k (left r) (key r) (left m) (key m) (right m)))]
        [else (make-node #f l k r)]))

(define (insert new tree)
  (define (into t)
    (cond [(not t) (make-node #t #f new #f)]
          [(< new (key t)) (balance (node-red? t) (into (left t)) (key t) (right t))]
          [(> new (key t)) (balance (node-red? t) (left t) (key t) (into (right t)))]
          [else t]))
  (let ([t (into tree)]) (make-node #f (left t) (key t) (right t))))

(define (contains? wanted t)
  (cond [(not t) #f]
        [(< wanted (key t)) (contains? wanted (left t))]
        [(> wanted (key t)) (contains? wanted (right t))]
        [else #t]))

(define (height t) (if t (+ 1 (max (height (left t)) (height (right t)))) 0))

(define (next seed) (remainder (* seed 48271) 2147483647))
(define (fill n seed tree)
  (if (= n 0) tree (fill (- n 1) (next seed) (insert (remainder seed 200000) tree))))
(define (hits n seed tree count)
  (if (= n 0)
      count
      (hits (- n 1) (next seed) tree
            (if (contains? (remainder seed 200000) tree) (+ count 1) count))))

(define (one-round k)
  (let ([tree (fill 50000 k #f)]) (+ (height tree) (hits 50000 (+ k 1000) tree 0))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
