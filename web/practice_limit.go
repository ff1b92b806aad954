package web

import (
	"net/http"
)

// bytesPerRequest is how much of a body counts as one more request, which bounds what a
// visitor can store.
const bytesPerRequest = 4 << 10

// practising is the access rule of the practice pages: public, within the operator's limits.
var practising = public.and("public", func(r *request) error {
	s := r.server
	if r.user == nil && s.PracticeNeedsAccount {
		return errSignedOut
	}
	if s.PracticeRate == 0 {
		return nil
	}
	cost := 1 + int(max(r.Request.ContentLength, 0)/bytesPerRequest)
	if wait := s.practiceLimit.spend(r.sender(), cost, r.arrived); wait > 0 {
		return &refusal{status: http.StatusTooManyRequests, retryAfter: wait,
			message: "There has been too much practice from here in the last minute. Keep the page open and try again shortly."}
	}
	return nil
})
