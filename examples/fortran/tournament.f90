! Finds the players whom a table of results cannot tell apart, and numbers all of them canonically.
program tournament
  use graphiso
  implicit none
  type(iso_context) :: context
  integer :: player
  integer(c_int32_t) :: beats(4, 4)
  integer(c_int32_t), allocatable :: rank(:), orbits(:)

  ! Players 1, 2 and 3 beat each other in a circle, and player 4 beats them all.
  beats = 0
  beats(1, 2) = 1
  beats(2, 3) = 1
  beats(3, 1) = 1
  beats(4, 1:3) = 1

  context = iso_context_new()
  if (iso_canonical(context, iso_graph_from_matrix(beats, ISO_FLAG_DIRECTED), ISO_FORM_1, rank, orbits) /= ISO_OK) then
    print '(a)', iso_context_error(context)
    error stop
  end if
  do player = 1, 4
    print '(3(a, i0))', 'player ', player, ' has rank ', rank(player), ' and is equivalent to player ', orbits(player)
  end do
  call iso_context_free(context)
  if (any(orbits /= [1, 1, 1, 4])) error stop 'wrong orbits'
end program
