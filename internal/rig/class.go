package rig

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/stepmark/stepmark/internal/course"
	"github.com/stepmark/stepmark/internal/demo"
	"github.com/stepmark/stepmark/internal/store"
)

// Student is a simulated student of the demo course, signed in, with an open knapsack variant.
type Student struct {
	demo.Account
	Session string // the sign-in cookie's value
	Task    *course.Task
}

// Class is the demo course.
type Class struct {
	Instructor demo.Account
	Students   []*Student
}

// Enrol fills a new database with a class.
func Enrol(ctx context.Context, location string, students int) (class *Class, err error) {
	db, err := store.Open(ctx, location)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	accounts, err := demo.Fill(ctx, db, students)
	if err != nil {
		return nil, err
	}
	class = &Class{Instructor: accounts[0], Students: make([]*Student, students)}
	courses := course.New(db, course.Config{})
	var group errgroup.Group
	group.SetLimit(64)
	for i, account := range accounts[1:] {
		class.Students[i] = &Student{Account: account}
		group.Go(func() error { return class.Students[i].sitDown(ctx, courses) })
	}
	return class, group.Wait()
}

func (s *Student) sitDown(ctx context.Context, courses *course.Service) error {
	user, err := courses.TokenUser(ctx, s.Token)
	if err != nil {
		return err
	}
	if s.Session, err = courses.StartSession(ctx, user); err != nil {
		return err
	}
	tasks, err := courses.Tasks(ctx, user)
	if err != nil {
		return err
	}
	for _, task := range tasks {
		if task.Item.Kind == "knapsack" {
			s.Task = task
			return nil
		}
	}
	return fmt.Errorf("%s has no knapsack task", s.Email)
}
