! Phylogenetic trees, networks and splits.
module graphiso_networks
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_handles
  use graphiso_pointers
  implicit none
  private
  public :: iso_network, iso_newick_test, iso_network_parse, iso_network_new, iso_network_random, iso_network_free
  public :: iso_network_node_count, iso_network_root, iso_network_label, iso_network_taxon_count, iso_network_taxon
  public :: iso_network_graph, iso_network_test, iso_network_newick, iso_network_canonical_newick
  public :: iso_network_certificate, iso_network_key
  public :: iso_network_new_as, iso_network_unroot, iso_network_kind, iso_network_node_name, iso_network_text

  type :: iso_network
    type(c_ptr) :: handle = c_null_ptr
  end type

contains

  integer(c_int32_t) function iso_newick_test(context, a, b, flags, isomorphic) result(status)
    type(iso_context), intent(inout) :: context
    character(*), intent(in) :: a, b
    integer(c_int32_t), intent(in) :: flags
    logical, intent(out) :: isomorphic
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_newick_test(enter(context), a//c_null_char, b//c_null_char, flags, c_loc(found))
    isomorphic = found /= 0
  end function

  integer(c_int32_t) function iso_network_parse(context, text, flags, network) result(status)
    type(iso_context), intent(inout) :: context
    character(*), intent(in) :: text
    integer(c_int32_t), intent(in) :: flags
    type(iso_network), intent(out) :: network
    status = c_iso_network_parse(enter(context), text, len(text, c_int64_t), flags, network%handle)
  end function

  !> Trailing blanks are dropped from `labels`, and a blank label is none.
  integer(c_int32_t) function iso_network_new(context, graph, labels, network) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    character(*), intent(in) :: labels(:)
    type(iso_network), intent(out) :: network
    type(c_strings), target :: copies
    if (size(labels) == graph%vertex_count) then
      status = c_iso_network_new(enter(context, graph), view(graph), string_addresses(labels, copies), network%handle)
    else
      status = refuse(context, 'labels needs one entry for each vertex')
    end if
  end function

  !> `labels` are as for iso_network_new.
  integer(c_int32_t) function iso_network_new_as(context, network_kind, graph, labels, network) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in) :: network_kind
    type(iso_graph), intent(in), target :: graph
    character(*), intent(in) :: labels(:)
    type(iso_network), intent(out) :: network
    type(c_strings), target :: copies
    if (size(labels) == graph%vertex_count) then
      status = c_iso_network_new_as(enter(context, graph), network_kind, view(graph), string_addresses(labels, copies), &
                                    network%handle)
    else
      status = refuse(context, 'labels needs one entry for each vertex')
    end if
  end function

  integer(c_int32_t) function iso_network_unroot(context, network, unrooted) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    type(iso_network), intent(out) :: unrooted
    status = c_iso_network_unroot(enter(context), network%handle, unrooted%handle)
  end function

  integer(c_int32_t) function iso_network_random(context, node_count, hybrid_probability, seed, network) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in) :: node_count
    real(c_double), intent(in) :: hybrid_probability
    integer(c_int64_t), intent(in) :: seed
    type(iso_network), intent(out) :: network
    status = c_iso_network_random(enter(context), node_count, hybrid_probability, seed, network%handle)
  end function

  subroutine iso_network_free(network)
    type(iso_network), intent(inout) :: network
    call c_iso_network_free(network%handle)
    network%handle = c_null_ptr
  end subroutine

  integer(c_int32_t) function iso_network_kind(network)
    type(iso_network), intent(in) :: network
    iso_network_kind = c_iso_network_kind(network%handle)
  end function

  integer(c_int32_t) function iso_network_node_count(network)
    type(iso_network), intent(in) :: network
    iso_network_node_count = c_iso_network_node_count(network%handle)
  end function

  integer(c_int32_t) function iso_network_root(network)
    type(iso_network), intent(in) :: network
    iso_network_root = c_iso_network_root(network%handle) + one
  end function

  integer(c_int32_t) function iso_network_taxon_count(network)
    type(iso_network), intent(in) :: network
    iso_network_taxon_count = c_iso_network_taxon_count(network%handle)
  end function

  function iso_network_label(network, node) result(label)
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: node
    character(:), allocatable :: label
    call read_text(c_iso_network_label(network%handle, node - one), label)
  end function

  !> `node` counts from 1, but the number within a name counts from 0, as in every language.
  integer(c_int32_t) function iso_network_node_name(context, network, node, text) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: node
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), allocatable, target :: buffer(:)
    integer(c_int64_t), target :: length
    type(c_ptr) :: place
    length = len(iso_network_label(network, node), c_int64_t) + 16
    place = text_room(buffer, length + 1)
    status = c_iso_network_node_name(enter(context), network%handle, node - one, place, length + 1, c_loc(length))
    call copy_text(buffer, text)
  end function

  function iso_network_taxon(network, index) result(taxon)
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: index
    character(:), allocatable :: taxon
    call read_text(c_iso_network_taxon(network%handle, index - one), taxon)
  end function

  !> The graph is a copy. A node's colour is the index of its taxon, or 0.
  integer(c_int32_t) function iso_network_graph(network, graph) result(status)
    type(iso_network), intent(in) :: network
    type(iso_graph), intent(out) :: graph
    type(c_iso_graph) :: found
    status = c_iso_network_graph(network%handle, found)
    if (status == ISO_OK) call copy_view(found, graph)
  end function

  integer(c_int32_t) function iso_network_test(context, a, b, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional :: mapping(:)
    status = test_handles(c_iso_network_test, context, a%handle, b%handle, iso_network_node_count(a), isomorphic, mapping)
  end function

  integer(c_int32_t) function iso_network_newick(context, network, text) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    character(:), allocatable, intent(out) :: text
    status = write_text(context, network, text)
  end function

  integer(c_int32_t) function iso_network_canonical_newick(context, network, form, text) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: form
    character(:), allocatable, intent(out) :: text
    status = write_text(context, network, text, form)
  end function

  !> NEXUS for splits, and otherwise Newick. Unless `form` is 0, it is canonical.
  integer(c_int32_t) function iso_network_text(context, network, form, text) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: form
    character(:), allocatable, intent(out) :: text
    status = write_text(context, network, text, form, any_kind=.true.)
  end function

  integer(c_int32_t) function write_text(context, network, text, form, any_kind) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    character(:), allocatable, intent(out) :: text
    integer(c_int32_t), intent(in), optional :: form
    logical, intent(in), optional :: any_kind
    character(kind=c_char), allocatable, target :: buffer(:)
    integer(c_int64_t), target :: length
    type(c_ptr) :: place
    length = usual_length(iso_network_node_count(network))
    do
      place = text_room(buffer, length + 1)
      if (present(any_kind)) then
        status = c_iso_network_text(enter(context), network%handle, form, place, length + 1, c_loc(length))
      else if (present(form)) then
        status = c_iso_network_canonical_newick(enter(context), network%handle, form, place, length + 1, c_loc(length))
      else
        status = c_iso_network_newick(enter(context), network%handle, place, length + 1, c_loc(length))
      end if
      if (status /= ISO_ERROR_BUFFER) exit
    end do
    call copy_text(buffer, text)
  end function

  integer(c_int32_t) function iso_network_certificate(context, network, form, bytes, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = certify_handle(c_iso_network_certificate, context, network%handle, iso_network_node_count(network), form, bytes, rank)
  end function

  integer(c_int32_t) function iso_network_key(context, network, form, key, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_network), intent(in) :: network
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), intent(out) :: key(16)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = key_handle(c_iso_network_key, context, network%handle, iso_network_node_count(network), form, key, rank)
  end function
end module
