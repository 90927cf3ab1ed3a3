(import (chezscheme))

;; The empty heap is #f.
(define-record-type node (nongenerative) (sealed #t) (fields rank time clock left right))

(define (rank heap) (if heap (node-rank heap) 0))
(define (join time clock a b)
  (if (>= (rank a) (rank b))
      (make-node (+ (rank b) 1) time clock a b)
      (make-node (+ (rank a) 1) time clock b a)))

(define (meld a b)
  (cond [(not a) b]
        [(not b) a]
        [(<= (node-time a) (node-time b))
         (join (node-time a) (node-clock a) (node-left a) (meld (node-right a) b))]
        [else (join (node-time b) (node-clock b) (node-left b) (meld a (node-right b)))]))
(define (push time clock heap) (meld (make-node 1 time clock #f #f) heap))

(define (next seed) (remainder (* seed 48271) 2147483647))
(define (start clocks heap)
  (if (= clocks 0) heap (start (- clocks 1) (push (remainder (next clocks) 100000) clocks heap))))

(define (simulate n seed queue sum)
  (if (= n 0)
      sum
      (let ([time (node-time queue)] [clock (node-clock queue)])
        (simulate (- n 1)
                  (next seed)
                  (push (+ time 1 (remainder seed 100000))
                        clock
                        (meld (node-left queue) (node-right queue)))
                  (remainder (+ (* 31 sum) time clock) 1000000007)))))

(define (main n) (simulate n 1 (start 10000 #f) 0))

(printf "~a~%" (main (string->number (cadr (command-line)))))
